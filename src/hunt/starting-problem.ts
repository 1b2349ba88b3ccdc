import { parseFixture } from "../engine/fixture.js";
import type { HuntSettings } from "../engine/hunt/hunt-format.js";
import { readStored } from "../engine/stored-file.js";
import { at, InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { minus, toNumbers } from "../numbers/point.js";
import type { CentredProblem } from "../weiszfeld/preimages/height-curve.js";
import { shapeOf } from "./certify.js";
import { scored } from "./climber.js";
import { flattened, isThin } from "./thin/problems.js";

/** A fixture's anchors as seen from its start, for a search to build on. */
export function centredInFixture(path: string): CentredProblem {
  const { value } = parseFixture(readStored(path));
  const { problem, start } = value;
  return at(path, () => {
    if (problem.anchors.length > LIMITS.huntAnchors || problem.dimension > LIMITS.huntDimension) {
      throw new InputError(
        `a hunt takes at most ${LIMITS.huntAnchors} anchors in ${LIMITS.huntDimension} dimensions`,
      );
    }
    if (shapeOf(value).k < problem.dimension) throw new InputError("the anchors must span their whole space");
    const own = problem.indexOf(start);
    const centred = {
      offsets: problem.anchors.filter((_, j) => j !== own).map((anchor) => toNumbers(minus(anchor, start))),
      weights: toNumbers(problem.weights.filter((_, j) => j !== own)),
    };
    if (scored(centred).count < 0 && !(isThin(centred) && flattened(centred).zeros.length > 0))
      throw new InputError("its start must lie well inside the hull of the other anchors");
    return centred;
  });
}

/** The problem that a hunt builds on. Its stored settings call the offsets "spokes". */
export function startOf(settings?: HuntSettings): CentredProblem | undefined {
  return settings?.from && { offsets: settings.from.spokes, weights: settings.from.weights };
}
