/** Wrong versions of each part of the subject, with the claims that must catch them. */
import { checkOn } from "../../src/assert/assert-claim.js";
import { claimNamed } from "../../src/claim/definition.js";
import { map } from "../../src/claim/index.js";
import { shipped } from "../../src/claim/subject.js";
import { norm, scale } from "../../src/numbers/box.js";
import { doubles } from "../../src/numbers/double-interval.js";
import { locationOf } from "../../src/numbers/location.js";
import { times, weightedMean } from "../../src/numbers/point.js";
import { precisionOf } from "../../src/numbers/precision.js";
import { Rational } from "../../src/numbers/rational.js";
import { pullOn, testAnchor } from "../../src/problem/anchor-test.js";
import { Problem } from "../../src/problem/problem.js";
import { doubleStep } from "../../src/weiszfeld/double-step.js";
import { claims } from "../index.js";
import { WRONG_SWEEPS } from "./broken-enumerators.js";
import { WRONG_STEPS } from "./wrong-steps.js";

/** ‖R‖/w at an anchor. */
const pullRatio = (problem, j, at) => norm(pullOn(problem, j, at).force).div(at.of(problem.weights[j]));

const anchorTest = (isOptimalAnchor) => ({ isOptimalAnchor });

/** The step off an anchor that ignores that anchor's weight. */
const fullEscape = map({
  name: "full escape",
  step: ({ x, T, L, pull, isAnchor, isOptimal }) =>
    isAnchor(x).isTrue() && !isOptimal(x).isTrue() ? x.add(pull(x).scale(L(x).pow(-1))) : T(x),
});

const timidEscape = map({
  name: "timid escape",
  step: ({ x, routines }) => x.add(routines.repairedStep(x).sub(x).scale("1/10")),
});

/** Weiszfeld's iteration from the centroid, which believes itself within `trust` last steps of the optimum. */
const iterating = (isDone, trust) => ({
  solve(points, weights) {
    const weight = weights.reduce((a, b) => a + b);
    let point = points[0].map((_, i) => points.reduce((sum, a, j) => sum + (weights[j] / weight) * a[i], 0));
    for (let steps = 1; ; steps++) {
      const next = doubleStep(points, weights, point);
      const length = Math.hypot(...next.map((entry, i) => entry - point[i]));
      point = next;
      const radius = trust * length + 1e-12 * Math.hypot(...point);
      if (isDone(steps, length)) return { point, radius, gap: weight * radius };
    }
  },
});

const enumerator = (change) => ({
  preimages(problem, y) {
    const found = shipped.preimages(problem, y);
    return { ...found, ...change(found, problem) };
  },
});

const WRONG_PARTS = [
  [
    "anchor test flipped",
    anchorTest((problem, j) => !testAnchor(problem, j).optimal),
    "anchor-test-reduction",
    "strict-convexity",
  ],
  [
    "anchor test lax by 1e-12",
    anchorTest((problem, j) => pullRatio(problem, j, precisionOf(128)).toNumber() <= 1 + 1e-12),
    "anchor-test-reduction",
  ],
  [
    "anchor test strict",
    anchorTest((problem, j) => testAnchor(problem, j).sign < 0),
    "anchor-test-reduction",
    "collinear-median",
  ],
  [
    "anchor test in doubles",
    anchorTest((problem, j) => pullRatio(problem, j, doubles).toNumber() <= 1),
    "anchor-test-reduction",
  ],
  [
    "anchor test without its weight",
    anchorTest((problem, j) => norm(pullOn(problem, j, doubles).force).toNumber() <= 1),
    "collinear-median",
  ],
  ["no step off an anchor", { repair: shipped.map }, "vardi-zhang-convergence", "enough-precision"],
  ["step off an anchor ignores its weight", { repair: fullEscape }, "beck-sabach-bound"],
  ["step off an anchor a tenth as long", { repair: timidEscape }, "beck-sabach-bound"],
  [
    "median of a line unweighted",
    { collinearOptima: ({ anchors }) => shipped.collinearOptima(Problem.of(anchors)) },
    "collinear-median",
  ],
  [
    "solver stops at a step under 1e-10",
    iterating((steps, length) => length < 1e-10 || steps > 5000, 1000),
    "solver-gap",
  ],
  ["solver stops after 500 steps", iterating((steps) => steps === 500, 1000), "solver-gap"],
  [
    "centroid taken as safe",
    { safeStart: ({ anchors, weights }) => weightedMean(anchors, weights) },
    "safe-start",
  ],
  [
    "safe start beside the first anchor, not the best",
    { safeStart: ({ anchors: [first] }) => first.with(0, first[0].add(Rational.of(1, 1e9))) },
    "safe-start",
  ],
  [
    "each preimage listed twice",
    enumerator(({ solutions }) => ({ solutions: solutions.flatMap((x) => [x, x]) })),
    "preimage-count-ceiling",
  ],
  [
    "farthest preimage lost",
    enumerator(({ solutions }) => ({ solutions: solutions.slice(0, -1) })),
    "preimage-parity",
    "planted-preimage",
  ],
  [
    "nearest two preimages lost",
    enumerator(({ solutions }) => ({ solutions: solutions.slice(2) })),
    "newton-preimages",
    "many-preimages",
  ],
  [
    "preimages left in scaled coordinates",
    enumerator(({ solutions }) => ({
      solutions: solutions.map((x) => ({
        ...x,
        enclose: (arithmetic) => scale(x.enclose(arithmetic), arithmetic.ofDouble(0.5)),
      })),
    })),
    "conjecture",
    "preimage-invariance",
  ],
  ["continuum never reported", enumerator(() => ({ continuum: false, samples: [] })), "continuum-criterion"],
  [
    "boundary taken for the interior",
    enumerator(({ position, solutions }, { anchors }) => ({
      solutions:
        position === "boundary"
          ? [{ ...locationOf(times(anchors[0], Rational.of(2))), multiplicity: 1 }]
          : solutions,
    })),
    "boundary-preimages",
  ],
];

export const BROKEN = [...WRONG_STEPS, ...WRONG_PARTS, ...WRONG_SWEEPS].map(([name, parts, ...caughtBy]) => ({
  name,
  parts: Object.keys(parts),
  subject: { ...shipped, ...parts },
  caughtBy,
}));

/** The number of the case on which a claim, at its default number of runs, proves a failure. It is not shrunk. */
export function casesToCatch(subject, id, seed) {
  const claim = claimNamed(claims, id);
  const cases = (size) => claim.cases(size).shrunkBy(() => []);
  const { outcome, runs } = checkOn(subject, { ...claim, cases }, { seed });
  return outcome === "refuted" ? runs : undefined;
}
