import { claim, generators, truth } from "weiszfeld-check/claim";

const numbered = (anchors: readonly number[]): string => anchors.map((j) => j + 1).join(" and ") || "none";

export const collinearMedian = claim({
  id: "collinear-median",
  statement:
    "Collinear anchors have an optimal one, and weighted selection finds exactly those that are optimal.",
  source: "Chandrasekaran and Tamir 1989, after equation 1; Blum and others 1972",
  expected: "holds",
  runs: 300,
  cases: generators.lines,
  assuming: ({ rank }) => rank() <= 1,
  needs: ["one optimum", "a segment of optima"],

  // Kuhn's test knows nothing of the order along the line.
  check({ anchors, routines }) {
    const optimal = [...anchors.keys()].filter(routines.anchorTest);
    const [tested, selected] = [optimal, routines.weightedMedians()].map(numbered);
    return truth(optimal.length > 0 && tested === selected)
      .label(optimal.length > 1 ? "a segment of optima" : "one optimum")
      .otherwise("wrong median", `Selection gives anchor ${selected}, and the anchor test gives ${tested}.`);
  },
});
