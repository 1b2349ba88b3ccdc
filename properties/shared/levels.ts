import {
  all,
  distance,
  min,
  type Real,
  sum,
  type Terms,
  type Truth,
  type Vector,
} from "weiszfeld-check/claim";

/** Each anchor a_i that is not optimal, with its level f(a_i) + δ_i w_i²/2W. δ_i is the distance to the nearest other. */
export function levelsOf({ f, anchors, weights, isOptimal }: Terms): { anchor: Vector; level: Real }[] {
  return anchors.flatMap((anchor, i) => {
    if (isOptimal(anchor).isTrue()) return [];
    const δ = min(anchors.toSpliced(i, 1).map((other) => distance(anchor, other)));
    return { anchor, level: f(anchor).add(δ.mul(weights[i].pow(2)).div(sum(weights).mul(2))) };
  });
}

/** The start is no anchor, and f there is below every level. */
export function isSafe(terms: Terms, start: Vector, levels = levelsOf(terms)): Truth {
  const { f, isAnchor, nameOf } = terms;
  return all([
    isAnchor(start)
      .not()
      .otherwise("unsafe start", () => `The start ${start} is an anchor.`),
    ...levels.map(({ anchor, level }) =>
      f(start)
        .below(level)
        .otherwise(
          "unsafe start",
          () => `f at the start ${start} is not below the level of ${nameOf(anchor)}.`,
        ),
    ),
  ]);
}
