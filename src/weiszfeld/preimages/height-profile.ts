/**
 * The height h(t) = ‖u(t)‖² − t in plain doubles, for pictures. The problem is moved to the target, scaled and laid
 * in its own span, and height-curve.ts follows the curve there. It proves nothing: `preimagesOf` does.
 */
import { type Doubles, dot, moved, orthogonalise } from "../../numbers/linear-algebra.js";
import { exp2, hypot, largestSize } from "../../numbers/portable.js";
import { type CurvePoint, HeightCurve } from "./height-curve.js";

export interface HeightSample {
  /** The squared distance from the target, in the problem's units. */
  readonly t: number;
  readonly h: number;
  /** h/(‖u‖² + t): the same sign, between −1 and 1, and so easier to draw. */
  readonly relative: number;
  /** y + u(t). It solves T(x) = y where h = 0. Where h < 0, so does every point √−h from it, straight off the hull. */
  readonly point: Doubles;
}

export interface HeightProfile {
  /** In order of t > 0, roughly even in log t, with the turning points and the zeros among them. */
  readonly samples: readonly HeightSample[];
  /** The sign changes. */
  readonly zeros: readonly HeightSample[];
}

/** An offset that leaves the span of the others by less than this share of its length lies in it. */
const FLAT = 1e-11;

/** Undefined if the target is not strictly inside the hull, or if doubles cannot follow the curve. */
export function heightProfile(
  anchors: readonly Doubles[],
  weights: Doubles,
  target: Doubles,
): HeightProfile | undefined {
  const shifted = anchors.map((anchor) => moved(anchor, -1, target));
  const others = [...shifted.keys()].filter((j) => largestSize(shifted[j]) > 0);
  const unit = largestSize(shifted.map(largestSize));
  const heaviest = largestSize(others.map((j) => weights[j]));
  const scaled = others.map((j) => shifted[j].map((value) => value / unit));
  const axes = orthonormalSpan(scaled);
  if (axes.length === 0) return undefined;
  const curve = new HeightCurve({
    offsets: scaled.map((offset) => axes.map((axis) => dot(offset, axis))),
    weights: others.map((j) => weights[j] / heaviest),
  });
  const points = curve.trace(0.06);
  if (!points) return undefined;

  const zeros = points
    .slice(1)
    .flatMap((point, i) =>
      point.level < 0 === points[i].level < 0 ? [] : [curve.rootBetween(points[i], point, "level", 1e-13)],
    );
  const sampleOf = ({ t, u, level }: CurvePoint): HeightSample => ({
    t: t * unit * unit,
    h: (dot(u, u) - t) * unit * unit,
    // tanh(level / 2).
    relative: 1 - 2 / (exp2(level * Math.LOG2E) + 1),
    point: target.map((value, i) => axes.reduce((sum, axis, l) => sum + unit * u[l] * axis[i], value)),
  });
  return {
    samples: [...new Set([...points, ...zeros])].sort((a, b) => a.t - b.t).map(sampleOf),
    zeros: zeros.map(sampleOf),
  };
}

/** It always goes on with the vector that stands out most, so that rounding makes no false direction. */
function orthonormalSpan(vectors: readonly Doubles[]): Doubles[] {
  const axes: Doubles[] = [];
  const normalised = (vector: Doubles, size = hypot(vector)): number[] => vector.map((value) => value / size);
  const rests = vectors.map((vector) => normalised(vector));
  while (rests.length > 0 && axes.length < rests[0].length) {
    const longest = rests.reduce((best, rest) => (hypot(rest) > hypot(best) ? rest : best));
    if (!(hypot(longest) > FLAT)) break;
    const axis = normalised(longest);
    axes.push(axis);
    for (const rest of rests) orthogonalise(rest, [axis]);
  }
  return axes;
}
