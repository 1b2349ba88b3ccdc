import { type Case, integers } from "../../src/generators/case.js";
import { CaseArbitrary } from "../../src/generators/case-arbitrary.js";
import type { Draw, Size } from "../../src/generators/draw.js";
import { simplerNumbers } from "../../src/generators/shrink-passes.js";
import { powerOfTen } from "../../src/numbers/decimal.js";
import type { Point } from "../../src/numbers/point.js";
import { Rational } from "../../src/numbers/rational.js";
import type { Claim } from "../../src/suite/claim.js";
import { fails, holds, type Verdict } from "../../src/suite/verdict.js";
import { Problem } from "../../src/weber/problem.js";
import { sameProblem } from "./hypotheses.js";

const PARAMETERS = {
  "parameter zero": () => Rational.ZERO,
  "small parameter": (draw: Draw) => draw.fraction().mul(powerOfTen(-draw.integer(1, 200))),
  "moderate parameter": (draw: Draw) => Rational.of(draw.integer(1, 5000), draw.integer(1, 1000)),
  "large parameter": (draw: Draw) => draw.fraction().mul(powerOfTen(draw.integer(2, 200))),
};

/** The cases of one printed problem, whose starts run along a curve with a rational parameter. */
export function alongCurve(
  anchors: readonly number[][],
  weights: readonly number[],
  curve: (parameter: Rational) => Point,
): Pick<Claim, "cases" | "assuming" | "needs"> {
  const printed = (): Problem => Problem.of(anchors.map(integers), integers(weights));
  const caseAt = (parameter: Rational, labels: string[] = []): Case => ({
    problem: printed(),
    start: curve(parameter),
    parameters: [parameter],
    labels,
  });
  const { "parameter zero": zero, ...signed } = PARAMETERS;
  const recipes = [1, -1, 1, -1].flatMap((sign) =>
    Object.entries(signed).map(
      ([label, size]) =>
        (draw: Draw) =>
          caseAt(size(draw).mul(Rational.of(sign)), [label]),
    ),
  );
  const shrink = ({ parameters }: Case): Case[] =>
    [...simplerNumbers(parameters[0])].map((simpler) => caseAt(simpler));
  return {
    needs: Object.keys(PARAMETERS),
    cases: (size: Size) =>
      new CaseArbitrary([() => caseAt(zero(), ["parameter zero"]), ...recipes], size, [shrink]),
    assuming: ({ problem }) => sameProblem(problem, printed()),
  };
}

/** Each key is something that the paper prints, and its value says whether that is exactly true. */
export function asPrinted(facts: Readonly<Record<string, boolean | undefined>>): Verdict {
  const wrong = Object.keys(facts).find((fact) => facts[fact] !== true);
  return wrong === undefined
    ? holds()
    : fails(wrong, `The paper says that ${wrong}, which could not be confirmed.`);
}
