import { type Terms, type Truth, truth } from "weiszfeld-check/claim";

/**
 * The start y has at most `bound(m, k)` preimages, for m anchors other than y whose hull has dimension k. Each count
 * and shape is a kind of failure, so that each record keeps its own fixture.
 */
export function countIsAtMost(
  { x: y, anchors, rank, preimages }: Terms,
  formula: string,
  bound: (m: number, k: number) => number,
): Truth {
  const [m, k] = [anchors.filter((anchor) => !anchor.equals(y).isTrue()).length, rank()];
  const {
    solutions: { length: count },
    isWhole,
  } = preimages(y);
  return truth(count <= bound(m, k))
    .otherwise(
      `${count} solutions for m = ${m}, k = ${k}`,
      `With the start as y, T(x) = y is proved to have ${count} solutions in the affine hull. There are ${m} anchors ` +
        `other than y and the hull has dimension ${k}, so ${formula} is only ${bound(m, k)}.`,
    )
    .and(isWhole)
    .label(`${count} solutions`)
    .label(count > 0 && count === bound(m, k) ? "at the bound" : "off the bound");
}
