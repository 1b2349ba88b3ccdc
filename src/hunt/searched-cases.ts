/** Cases for a claim about the number of preimages. Blind sampling would never find many, so each is searched for. */
import type { Case } from "../generators/case.js";
import { CaseArbitrary } from "../generators/case-arbitrary.js";
import type { Draw, Size } from "../generators/draw.js";
import { GENERAL_PASSES, type ShrinkPass } from "../generators/shrink-passes.js";
import { toNumbers } from "../numbers/point.js";
import { heightProfile } from "../weiszfeld/preimages/height-profile.js";
import { caseOfStar, naturalBound } from "./certify.js";
import { Climber } from "./climber.js";
import { type Shape, search } from "./search.js";
import { inSmallIntegers } from "./small-integers.js";

const SHAPES: readonly Shape[] = [
  { m: 4, k: 2 },
  { m: 5, k: 2 },
  { m: 4, k: 2 },
  { m: 5, k: 3 },
];
const BUDGET = 1_000;

function searched(draw: Draw, shape: Shape): Case {
  return draw.until(() => {
    const climber = new Climber(draw);
    const found = search(climber, shape, BUDGET);
    const [best] = inSmallIntegers(climber, found, found.count > naturalBound(shape) ? 4 * BUDGET : 0);
    return best && caseOfStar(best.star, ["searched"]);
  });
}

function roughCount({ problem, start }: Case): number {
  return (
    heightProfile(problem.anchors.map(toNumbers), toNumbers(problem.weights), toNumbers(start))?.zeros
      .length ?? 0
  );
}

/** Nearly every move loses a solution, and doubles see that far sooner than a proof does. */
function keepingCount(pass: ShrinkPass): ShrinkPass {
  return function* (value) {
    const count = roughCount(value);
    for (const candidate of pass(value)) if (roughCount(candidate) >= count) yield candidate;
  };
}

export function searchedCases(size: Size): CaseArbitrary {
  const recipes = SHAPES.map((shape) => (draw: Draw) => searched(draw, shape));
  return new CaseArbitrary(recipes, size, GENERAL_PASSES.map(keepingCount));
}
