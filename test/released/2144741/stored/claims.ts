import { bound, claim, integerIn, min, oneOf } from "weiszfeld-check/claim";

export const halves = claim({
  id: "f-shrinks",
  statement: "After k steps, f is at most this share of what it was.",
  expected: "refuted",
  given: { k: integerIn(2, 3), share: oneOf(["1/2", "1/3"]) },
  check: ({ x, k, share, f, orbit }) => f(orbit(x).at(k)).atMost(f(x).mul(share)),
});

export const bestAnchor = bound({
  id: "best-anchor",
  statement: "How much worse than the start can the best anchor be?",
  kinds: ["small lattice"],
  maximise: ({ x, anchors, f }) => min(anchors.map(f)).div(f(x)),
});
