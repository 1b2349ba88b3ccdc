import { all, claim, distance, generators, truth, type Vector } from "weiszfeld-check/claim";

function nearestOf([from, to]: readonly Vector[], point: Vector): Vector {
  if (!to) return from;
  const along = to.sub(from);
  return from.add(along.scale(point.sub(from).dot(along).div(along.dot(along)).max(0).min(1)));
}

export const solverGap = claim({
  id: "solver-gap",
  statement:
    "The point that geometricMedian returns is within its stated gap of f*, and its stated radius of an optimum.",
  source: "docs/solving.md",
  expected: "holds",
  cases: generators.doubles,
  needs: [...generators.kinds, "exactly optimal", "within its bounds"],

  check(terms) {
    const { point, gap, radius } = terms.routines.solve();
    if (terms.isOptimal(point).isTrue()) return truth(true).label("exactly optimal");
    const optimum = nearestOf(terms.optima, point);
    const bounds = [
      { name: "gap", stated: gap, actual: terms.f(point).sub(terms.f(optimum)) },
      { name: "radius", stated: radius, actual: distance(point, optimum) },
    ];
    return all(
      bounds.flatMap(({ name, stated, actual }) =>
        stated
          ? actual
              .atMost(stated)
              .otherwise(
                `${name} too small`,
                () => `The ${name} of the answer ${point} is above the one stated.`,
              )
          : [],
      ),
    ).label("within its bounds");
  },
});
