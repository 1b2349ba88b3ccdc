/** What a search for a best constant found, in words: a case that one can read, then the record and what it shows. */
import { type BestValue, reachedBy, valueInWords } from "../../engine/best-value.js";
import type { ClaimResult } from "../../engine/claim-run.js";
import { linesOf, numeral } from "../../text.js";
import type { Fact } from "../facts.js";

export const boundText = ({ goal, value }: BestValue): string =>
  `${goal === "maximise" ? "at least" : "at most"} ${reachedBy(goal, value)}`;

/** What a bound's best value does and does not show. */
export function bestSentences(best: BestValue): string[] {
  const { goal, value, withShortNumbers } = best;
  const [further, side] = goal === "maximise" ? ["greater", "below"] : ["less", "above"];
  const short =
    withShortNumbers === null ? "" : ` with short numbers it reached only ${withShortNumbers}, and`;
  return linesOf([
    `${valueInWords(value)} That bounds the best constant only from ${side}: on a case that was not tried, the value may be ${further}.`,
    best.seemsUnbounded &&
      `The value seems to be unbounded:${short} it goes on as the case gets more extreme.`,
    best.mayHaveStalled &&
      `The search may have stalled: it reached exactly ${value.lower} early, and nothing improved on that. Many cases can share a value that is not the best. Before you conjecture it, hunt with --max-anchors 4 --max-dim 2, with more batches, or --from a case of your own.`,
  ]);
}

/** About six of the steps, evenly spread in the logarithm of the effort. */
function historyRows({ history }: BestValue): string[][] {
  const last = history[history.length - 1];
  const marks = [4096, 512, 64, 16, 4, 1].map((share) =>
    history.findLast(({ cases }) => cases * share <= last.cases),
  );
  return [...new Set([history[0], ...marks])].flatMap((step) =>
    step ? [[numeral(step.cases), step.value]] : [],
  );
}

export function boundFacts({ best, simplest, fixture, fixtureIsAnother }: ClaimResult): Fact[] {
  if (!best) return [];
  const rows = historyRows(best);
  const [value, ...remarks] = bestSentences(best);
  return [
    [
      "The simplest case found within 0.1% of the best",
      simplest?.case,
      simplest && `Its optimum is at about (${simplest.optimum.join(", ")}). ${valueInWords(simplest.value)}`,
    ],
    ["fixture", simplest?.fixture && { copy: simplest.fixture }],
    // Beside a simpler case, the best one's long numbers are left to its fixture.
    ["Best case", ...(simplest ? [] : [best.case]), value, ...remarks],
    ["", rows.length > 1 && { rows: [["cases tried", "best value"], ...rows], right: [0] }],
    [
      "fixture",
      fixture && { copy: fixture },
      fixtureIsAnother && "That is another case, stored earlier, that does at least as well.",
    ],
  ];
}
