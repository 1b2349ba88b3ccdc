import { all, claim, distance, generators, type Terms, type Truth, truth } from "weiszfeld-check/claim";

const STEPS = 8;
const STARTS = [...generators.startsInHull, ...generators.deepTraps];
const DEPTHS = [
  "stays on a non-optimal anchor",
  "isolated trap",
  ...["2", "3", "4 or more"].map((depth) => `isolated trap of depth ${depth}`),
];

/**
 * Computed iterates approach a point z at the optimum at the pace that the theory promises:
 *   2(f(T(x)) − f(z))/S(x) < ‖x − z‖² − ‖T(x) − z‖².
 * The right sides add up to at most ‖x₀ − z‖², which forces f down to f(z). It holds for every z and at any speed.
 */
function* approach({ x: start, T, f, S, optimum, isAnchor, isOptimal }: Terms): Generator<Truth> {
  const firstLength = distance(T(start), start);
  for (let [step, x] = [1, start]; step <= STEPS && !isAnchor(x).isTrue(); step++) {
    if (T(x).equals(x).isTrue())
      return yield isOptimal(x).otherwise("stalls", `Step ${step} does not move, yet ∇f is not zero.`);
    const length = distance(T(x), x);
    const gain = x.sub(T(x)).dot(x.sub(optimum).add(T(x).sub(optimum)));
    const excess = f(T(x)).sub(f(optimum)).mul(2).div(S(x));
    yield excess.below(gain).otherwise("no approach", `Step ${step} gains less on the optimum than it must.`);
    // Once steps have shrunk by 30 bits the orbit has arrived, and more of them only cost precision.
    if (length.mul(1 << 30).below(firstLength).status !== "fails") return;
    x = T(x).rounded(length.div(1 << 20));
  }
}

export const affineStartConvergence = claim({
  id: "affine-start-convergence",
  statement:
    "A start in the affine hull converges to an optimum, or is a trap that is isolated within the hull.",
  source: "Chandrasekaran and Tamir 1989, the conjecture's consequence",
  expected: "holds",
  runs: 250,
  starts: STARTS,
  assuming: ({ x, inAffineHull }) => inAffineHull(x),
  needs: [...generators.kinds, ...STARTS, "converges", ...DEPTHS.slice(1)],

  check(terms) {
    const fate = terms.fate(terms.x);
    if (fate.verdict === "converges")
      return truth(true)
        .label("converges")
        .and(all(approach(terms)));
    return fate.isIsolated().label(DEPTHS[Math.min(fate.steps, 4)]);
  },
});
