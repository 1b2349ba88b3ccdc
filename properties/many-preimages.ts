import { claim, type Family, generators, truth } from "weiszfeld-check/claim";

/** A third of the anchors, since a count takes seconds from about a dozen. `--max-anchors 48` reaches 72 solutions. */
const fewer: Family = Object.assign(
  (size: Parameters<Family>[0]) => {
    const maxAnchors = Math.max(
      Math.floor(size.maxAnchors / 3),
      Math.min(size.maxAnchors, 2 * size.minDimension + 4),
    );
    return generators.manyPreimages({ ...size, maxAnchors });
  },
  { admits: generators.manyPreimages.admits },
);

export const manyPreimages = claim({
  id: "many-preimages",
  statement:
    "Groups of n₁, n₂, … anchors and two more, placed by `generators.manyPreimages`, give T(x) = 0 exactly 2(n₁ − 1)(n₂ − 1)… solutions.",
  source: "docs/conjecture.md",
  expected: "holds",
  runs: 6,
  cases: fewer,

  check({ x: y, parameters: [, ...sizes], preimages }) {
    const predicted = sizes.reduce((count, n) => count * (Number(`${n.exact()}`) - 1), 2);
    const { solutions, isWhole } = preimages(y);
    const found = `The groups have ${sizes.join(", ")} anchors, and ${solutions.length} solutions were found.`;
    return truth(isWhole.isTrue() && solutions.length === predicted)
      .label(`${predicted} solutions`)
      .otherwise("another count", found);
  },
});
