import { all, any, claim, generators } from "weiszfeld-check/claim";
import { countLabel } from "./shared/preimages.js";

export const newtonPreimages = claim({
  id: "newton-preimages",
  statement:
    "Every solution of T(x) = y that Newton's method proves, from many starts, is in the list of y's preimages.",
  source: "docs/conjecture.md",
  expected: "holds",
  runs: 30,
  cases: generators.targets,
  assuming: ({ x, anchors, inAffineHull }) => inAffineHull(x).and(anchors.length > 1),
  needs: ["Newton found them all"],

  check({ x: y, preimages, newtonPreimages }) {
    const list = preimages(y);
    if (!list.complete) return list.isWhole;
    const found = newtonPreimages(y);
    return all(found.map((box) => any(list.solutions.map((x) => () => box.contains(x)))))
      .label(countLabel(list), `Newton found ${found.length < list.solutions.length ? "some" : "them all"}`)
      .otherwise(
        "missed solution",
        "With the start as y, Newton's method proves a solution that is not listed.",
      );
  },
});
