import { claim, generators, truth } from "weiszfeld-check/claim";

export const vardiZhangConvergence = claim({
  id: "vardi-zhang-convergence",
  statement: "With Vardi and Zhang's step off a non-optimal anchor, every start converges, traps included.",
  source: "Vardi and Zhang 2000",
  expected: "holds",
  runs: 250,
  // A random anchor is seldom optimal, but the first one often is.
  cases: (size) =>
    generators
      .cases(size)
      .adapted((value, draw) =>
        value.labels.includes("start on an anchor") && draw.oneIn(2)
          ? { ...value, start: value.problem.anchors[0] }
          : value,
      ),
  needs: [...generators.starts, "escapes a trap", "rests on the optimum"],

  check({ x, f, fate, isAnchor, isOptimal, nameOf, routines: { repairedStep } }) {
    if (
      isAnchor(x)
        .and(() => isOptimal(x))
        .isTrue()
    ) {
      const rests = repairedStep(x).equals(x).label("rests on the optimum");
      return rests.otherwise("leaves the optimum", "The step leaves an optimal anchor.");
    }
    // Between anchors the orbit is Weiszfeld's. Each escape lowers f, so no anchor comes twice and the loop ends.
    let verdict = truth(true);
    for (let end = fate(x); end.verdict === "trapped"; ) {
      const [a, escaped] = [end.anchor, repairedStep(end.anchor)];
      verdict = escaped
        .equals(a)
        .not()
        .otherwise("stays trapped", () => `The orbit stays on ${nameOf(a)}, which is not optimal.`)
        .and(() =>
          f(escaped)
            .below(f(a))
            .otherwise("f rises", () => `The step off ${nameOf(a)} does not lower f.`),
        )
        .label("escapes a trap");
      if (verdict.status !== "holds") break;
      end = fate(escaped);
    }
    return verdict;
  },
});
