import {
  all,
  claim,
  distance,
  type Family,
  generators,
  max,
  min,
  sum,
  type Terms,
  type Truth,
  type Vector,
} from "weiszfeld-check/claim";
import { barbells, goodStart } from "./shared/precision.js";

const STEPS = 3;

/**
 * The induction of `enough_precision` in docs/proofs, for its first steps. Every point is moved by the whole error η,
 * straight back toward the best anchor. D and σ are the greatest and least distances between anchors.
 */
function gainsInSpiteOfErrors(terms: Terms, exponent: number): Truth {
  const { T, f, anchors, weights, optimum } = terms;
  const { best, start } = goodStart(terms);
  const gap = (x: Vector) => f(x).sub(f(optimum));
  const lengths = anchors.flatMap((a, i) => anchors.slice(0, i).map((b) => distance(a, b)));
  const [W, D, σ, ε] = [sum(weights), max(lengths), min(lengths), gap(best).div(2)];
  const η = σ.div(16).mul(ε.div(W.mul(D)).pow(exponent));
  const spoilt = (y: Vector): Vector => (y.equals(best).isTrue() ? y : y.add(best.sub(y).unit().scale(η)));

  const points = [spoilt(start)];
  const gains = (): Truth => {
    const x = points[points.length - 1];
    const y = spoilt(T(x));
    points.push(y);
    const isFar = ε.mul("5/8").atMost(gap(x)).isTrue();
    return gap(y)
      .atMost(isFar ? gap(x).sub(gap(x).mul(η).div(D.mul(2))) : ε)
      .label(isFar ? "the gap shrinks" : "the gap stays below ε")
      .otherwise("no gain", "The error undoes the step: f − f* does not shrink as it should.");
  };
  const isLow = f(points[0]).atMost(f(best).sub(W.mul(η).mul(5)));
  return all([
    ...Array(STEPS).fill(gains),
    isLow.otherwise("poor start", "The start is not 5Wη below the best anchor."),
  ]);
}

const hardCases: Family = (size) =>
  generators.mixing(
    barbells(2)(size),
    generators.cases({ ...generators.reduced(size), starts: ["start on an anchor"] }),
    generators.cases({
      ...generators.reduced(size),
      kinds: ["pull just above weight"],
      starts: ["start on an anchor"],
    }),
  );

const assuming = ({ anchors, isOptimal }: Terms): boolean => !anchors.some((a) => isOptimal(a).isTrue());

const withErrorsOf = (η: string): string =>
  `If anchors of total weight W lie from σ to D apart, errors of η = ${η} do no harm: the step off the best anchor ends 5Wη below it, and each later one shrinks f − f* by 1 − η/2D or ends within ε.`;

export const enoughPrecision = claim({
  id: "enough-precision",
  statement: withErrorsOf("(σ/16)(ε/WD)²"),
  source: "Chandrasekaran and Tamir 1989 ask what precision is needed; docs/proofs",
  expected: "holds",
  runs: 30,
  cases: hardCases,
  assuming,
  needs: ["the gap shrinks", "pull just above weight"],
  check: (terms) => gainsInSpiteOfErrors(terms, 2),
});

export const halfThePrecision = claim({
  id: "half-the-precision",
  statement: withErrorsOf("(σ/16)(ε/WD), which is half the bits,"),
  source: "enough-precision, overstepped",
  expected: "refuted",
  cases: barbells(4),
  assuming,
  check: (terms) => gainsInSpiteOfErrors(terms, 1),
});
