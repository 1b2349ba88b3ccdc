import { claim, generators, numberIn } from "weiszfeld-check/claim";

export const ostreshDescent = claim({
  id: "ostresh-descent",
  statement: "Weiszfeld's step made λ times as long, x + λ(T(x) − x), does not raise f for 0 < λ ≤ 2.",
  source: "after Ostresh 1978, whose step off an anchor is not used",
  expected: "holds",
  runs: 500,
  given: { λ: numberIn(0, 2) },
  assuming: ({ λ }) => λ.sign() > 0,
  needs: [...generators.kinds, ...generators.starts, "λ = 2", "λ < 2", "f stays level"],

  check({ x, T, f, λ }) {
    const [before, after] = [f(x), f(x.add(T(x).sub(x).scale(λ)))];
    return after
      .below(before)
      .label("f falls")
      .or(() => after.equals(before).label("f stays level"))
      .label(λ.equals(2).isTrue() ? "λ = 2" : "λ < 2")
      .otherwise("f rises", "The step x + λ(T(x) − x) raises f.");
  },
});
