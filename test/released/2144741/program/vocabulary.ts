// Written against weiszfeld-check at commit 2144741. It uses the names, options and methods that the programs of the
// earlier releases do not. A change that needs an edit here breaks users' programs too.
import assert from "node:assert/strict";
import { type AuditOptions, assertClaim, checkClaim, claims } from "weiszfeld-check";
import {
  all,
  type BoundOptions,
  bound,
  claim,
  derivative,
  determinant,
  distance,
  type Example,
  generators,
  integerIn,
  type MapWithState,
  type Matrix,
  map,
  matrix,
  type Orbit,
  oneOf,
  type Real,
  type RealLike,
  real,
  type StepMap,
  type StepTerms,
  truth,
  type Vector,
  vector,
  zeroOf,
} from "weiszfeld-check/claim";

const at = (...coordinates: RealLike[]): Vector => vector(coordinates);
const seed = "released";

// Calculus and matrices.
const square: Matrix = matrix([[1, 2], at(3, 4)]);
const root = real(2).sqrt();
assert.equal(
  all([
    determinant(square).equals(-2),
    square.times(at(1, 1)).equals(at(3, 7)),
    square.solve(at(3, 7)).equals(at(1, 1)),
    derivative((t: Real) => t.pow(3), 2).equals(12),
    derivative((v: Vector) => v.dot(v), at(3, 4)).rows[0].equals(at(6, 8)),
    at(zeroOf((t: Real) => t.mul(t).sub(2), 1)).isIndistinguishableFrom(at(root), "1e-9"),
    zeroOf((v: Vector) => square.times(v).sub(at(3, 7)), at(0, 0)).agreesWith(at(1, 1), "1e-9"),
    real(1).exp().floor().equals(2),
    real(2).log().below("0.7"),
    real(2).pow(root).below(3),
    truth(true).and(true, () => truth(false).or(false, true)),
  ]).status,
  "holds",
);
assert.match(square.toString(3), /1.*2.*3.*4/s);

// Maps that read k, or keep a state.
const counting: StepMap = map({ name: "counting", step: ({ x, k }: StepTerms) => x.add(at(k, 0)) });
const withMomentum: MapWithState<{ before: Vector }> = {
  name: "momentum",
  state: ({ x }) => ({ before: x }),
  step: ({ x, T, state }) => ({ x: T(x).add(x.sub(state.before).scale("1/10")), state: { before: x } }),
};
const overshoot = map({ name: "overshoot", step: ({ x, T }) => x.add(T(x).sub(x).scale("14/5")) });
const away = map({ name: "away", step: ({ x }) => x.scale(2) });
const aside = map({ name: "aside", step: ({ x }) => x.add(at(8, 8)).scale("1/2") });

// Orbits, on an example that is judged before any case is drawn.
const five: Example = {
  points: [
    [0, 0],
    [7, 1],
    [9, 6],
    [1, 4],
    [4, -3],
  ],
  weights: [2, 3, 2, 3, "1"],
  start: [1.5, 1.5],
  given: { steps: 3, iteration: "counting" },
};
// A check may be run more than once.
const seen = new Set<string>();
const orbits = claim({
  id: "orbits",
  statement: "Each orbit has its fate on the example.",
  expected: "holds",
  runs: 1,
  undecided: "1/5",
  examples: [five],
  given: { steps: integerIn(1, 3), iteration: oneOf([overshoot, counting]) },
  shows: ({ x, f, anchors }) => ({ x, anchors, value: f(x) }),
  check({ x, steps, iteration, orbit, optimum, hessian, withAnchors, ...terms }) {
    if (terms.dimension !== 2 || !x.equals(at("3/2", "3/2")).isTrue()) return true;
    const [plain, cycling, settling]: Orbit[] = [orbit(x), orbit(x, overshoot), orbit(x, aside)];
    const trapped = withAnchors([at(0), at(1), at(2)], [1, 1, 3]).orbit(at(1));
    seen.add([plain, cycling, settling, trapped, orbit(x, away)].map(({ verdict }) => verdict).join());
    assert.deepEqual([cycling.cycle?.length, cycling.limit, trapped.landing], [2, undefined, 0]);
    assert(plain.rate && settling.limit);
    return all([
      orbit(x, iteration)
        .at(steps)
        .equals(x.add(at(3, 0))),
      orbit(x, map(withMomentum)).converges(),
      plain.rate.sub("0.759").abs().below("0.001"),
      distance(settling.limit, at(8, 8)).below("1e-9"),
      trapped.isIsolatedTrap(),
      hessian(x)
        .times(at(1, 0))
        .equals(terms.derivative(terms.gradient, x).times(at(1, 0))),
      terms.zeroOf(terms.gradient, at(3, 2)).agreesWith(optimum, "1e-9"),
    ]);
  },
});
assert.equal(assertClaim(orbits, { seed, climb: 0 }).outcome, "held");
assert.deepEqual([...seen], ["converges,cycles,settles,trapped,diverges"]);

// A family of one's own, and the map on trial.
const onLine = claim({
  id: "on-line",
  statement: "A step stays between two anchors.",
  expected: "holds",
  cases: generators.builtFrom(
    (draw) => [draw.integer(3, 9)],
    ([end]) => (end.below(3).isTrue() ? undefined : { anchors: [[0], [end]], weights: [1, 9], start: [1] }),
  ),
  check: ({ x, T, inConvexHull }) => inConvexHull(T(x)),
});
assert.deepEqual(
  [undefined, "vardi-zhang", "ostresh=9", overshoot].map(
    (onTrial) => checkClaim(onLine, { seed, runs: 3, map: onTrial }).outcome,
  ),
  ["held", "held", "refuted", "refuted"],
);

// A bound.
const fewest: BoundOptions = {
  id: "fewest",
  statement: "How few anchors can a problem have?",
  minimise: ({ anchors }) => anchors.length,
};
const { goal, best } = checkClaim(bound(fewest), { seed, runs: 5 });
assert.deepEqual([goal, best?.value.lower], ["minimise", `${best?.case.points.length}`]);

// The audit's new options. The stored baseline runs them.
({ maxRows: 40, missing: true, grid: 0.5 }) satisfies AuditOptions;

// The ids of the built-in claims that were new.
const IDS = `enough-precision half-the-precision aitken-descends aitken-removes-slow-error hyperboloid-descent
  hyperboloid-finds-optimum kuhn-dual-bound kuhn-dual-rises lp-descent lp-never-cycles momentum-descends
  small-momentum-converges newton-superlinear plain-newton-descends fixed-step-converges subgradient-bound
  rounding-escapes rounding-sticks slow-at-any-precision steps-linear-in-length steady-approach`;
assert.deepEqual(
  IDS.split(/\s+/).filter((id) => !claims.some((claim) => claim.id === id)),
  [],
);
