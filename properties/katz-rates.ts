import { all, claim, distance, generators, min, real, type Terms, type Vector } from "weiszfeld-check/claim";
import { departureFromPullRatio } from "./shared/near-anchor.js";

/**
 * Two steps of an orbit that starts 2⁻⁴³ from the optimum, in units of the length over which T bends: the distance
 * to the nearest anchor, or at an anchor w/L if that is less.
 */
function stepsNearOptimum(
  { T, L, anchors, weights, optimum, indexOf }: Terms,
  direction: Vector,
): Vector[][] {
  const unit = min(
    anchors.map((a, j) => (j === indexOf(optimum) ? weights[j].div(L(a)) : distance(a, optimum))),
  );
  const offset = unit.mul(real(2).pow(-43));
  const start = optimum.add(direction.unit().scale(offset)).rounded(offset.mul(real(2).pow(-40)));
  const hasLanded = indexOf(optimum) >= 0 && T(start).equals(optimum).isTrue();
  return [[start, T(start)], ...(hasLanded ? [] : [[T(start), T(T(start))]])];
}

export const katzRates = claim({
  id: "katz-rates",
  statement:
    "From 2⁻⁴³ off a unique optimum, two steps each shrink the error by Katz's ratio, to within 2⁻²⁰. At an anchor, what they miss that ratio by is bounded in proportion to the error.",
  source: "Katz 1974",
  expected: "holds",
  runs: 100,
  starts: ["start in the convex hull", "start outside the convex hull"],
  assuming: ({ x, anchors, isAnchor }) => anchors.length > 1 && isAnchor(x).not(),
  needs: [
    ...generators.kinds,
    "linear off the anchors",
    "linear at an anchor",
    "superlinear at an anchor",
    "sublinear at an anchor",
  ],

  check(terms) {
    const { regime, ratio, slowest } = terms.rate();
    const { x, optimum } = terms;
    const anchor = terms.indexOf(optimum);
    // At an anchor all directions are alike.
    const steps = stepsNearOptimum(terms, slowest ?? x.sub(optimum));
    const isNear = steps.map(([before, after]) => {
      const miss = distance(after, optimum).div(distance(before, optimum)).sub(ratio).abs();
      return miss
        .below(real(2).pow(-20))
        .otherwise("wrong rate", `The ratio of errors misses the ${regime} rate.`);
    });
    // At an anchor the ratio nears its limit as fast as the error falls, so a limit of 0 means quadratic.
    const isQuick = (anchor < 0 ? [] : steps).map((step) => {
      const { departure, bound } = departureFromPullRatio(terms, anchor, step);
      return departure
        .atMost(bound)
        .otherwise("wrong rate", `The ratio of errors nears the ${regime} rate too slowly.`);
    });
    return all([...isNear, ...isQuick]).label(`${regime} ${anchor < 0 ? "off the anchors" : "at an anchor"}`);
  },
});
