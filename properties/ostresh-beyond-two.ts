import { claim, numberIn } from "weiszfeld-check/claim";

export const ostreshBeyondTwo = claim({
  id: "ostresh-beyond-two",
  statement: "Weiszfeld's step made λ > 2 times as long, x + λ(T(x) − x), does not raise f.",
  source: "the range 0 < λ ≤ 2, overstepped",
  expected: "refuted",
  given: { λ: numberIn(2) },
  assuming: ({ λ }) => λ.equals(2).not(),
  shows: ({ x, T, λ }) => ({ "longer step": x.add(T(x).sub(x).scale(λ)) }),

  check: ({ x, T, f, λ }) =>
    f(x.add(T(x).sub(x).scale(λ)))
      .atMost(f(x))
      .otherwise("f rises", "The step x + λ(T(x) − x) raises f."),
});
