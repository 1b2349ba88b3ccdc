import {
  all,
  claim,
  type Family,
  generators,
  min,
  real,
  sum,
  type Terms,
  type Truth,
  type Vector,
  vector,
} from "weiszfeld-check/claim";
import { isSafe } from "./shared/levels.js";

/** Few anchors, close together. Their levels are then nearly as low as integers allow. */
const crowded: Family = (size) =>
  generators.cases({ ...generators.reduced(size), kinds: ["small lattice"], starts: ["start on an anchor"] });

const hasIntegerData = ({ anchors, weights }: Terms): Truth =>
  all([...anchors.flatMap((a) => a.coordinates), ...weights].map((n) => n.floor().equals(n)));

/** a_p + e₁/(4W^power), for every anchor a_p whose f is within 1/4W of the least among the anchors. */
function starts({ anchors, weights, f }: Terms, power: number): { anchor: Vector; start: Vector }[] {
  const W = sum(weights);
  const nearlyLeast = min(anchors.map(f)).add(real(1).div(W.mul(4)));
  const nudge = vector(anchors[0].coordinates.map((_, axis) => (axis === 0 ? W.pow(-power).div(4) : 0)));
  return anchors.flatMap((anchor) =>
    f(anchor).atMost(nearlyLeast).isTrue() ? { anchor, start: anchor.add(nudge) } : [],
  );
}

export const safeStartFormula = claim({
  id: "safe-start-formula",
  statement:
    "With integer data of total weight W, the orbit of a_p + e₁/4W² converges, for any anchor a_p whose f is within 1/4W of the least among the anchors.",
  source: "Chandrasekaran and Tamir 1989, the closing question; docs/proofs",
  expected: "holds",
  runs: 60,
  cases: crowded,
  assuming: hasIntegerData,
  needs: ["beside an optimal anchor", "beside an anchor that is not optimal"],

  check: (terms) =>
    all(
      starts(terms, 2).map(({ anchor, start }) =>
        isSafe(terms, start)
          .and(() => terms.fate(start).verdict === "converges")
          .label(
            terms.isOptimal(anchor).isTrue()
              ? "beside an optimal anchor"
              : "beside an anchor that is not optimal",
          ),
      ),
    ),
});

export const longerNudge = claim({
  id: "longer-nudge",
  statement:
    "With integer data of total weight W, and a_p within 1/4W of the best anchor in f, the start a_p + e₁/4W is below the level f(a_i) + δ_i w_i²/2W of every non-optimal anchor.",
  source: "safe-start-formula, overstepped",
  expected: "refuted",
  runs: 500,
  cases: crowded,
  assuming: hasIntegerData,
  check: (terms) => all(starts(terms, 1).map(({ start }) => isSafe(terms, start))),
});
