import { all, claim, generators } from "weiszfeld-check/claim";
import { countLabel, isSentTo } from "./shared/preimages.js";

export const conjecture = claim({
  id: "conjecture",
  statement: "For every anchor a_i, T(x) = a_i has finitely many solutions in the affine hull.",
  source: "Chandrasekaran and Tamir 1989",
  expected: "holds",
  runs: 500,
  cases: generators.innerAnchorsOfAllSizes,
  needs: ["most anchors inside the hull", "0 solutions", "2 solutions", "4 or more solutions", "full size"],

  // A list that is proved complete is the proof of finiteness. Each entry is then put back into T.
  check(terms) {
    const lists = terms.anchors.map((a) => ({ a, ...terms.preimages(a) }));
    const inside = lists.filter(({ position }) => position === "interior");
    return all(
      lists.flatMap(({ a, isWhole, solutions }) => [
        isWhole,
        ...solutions.map((x) =>
          isSentTo(terms, x, a).otherwise(
            "false solution",
            () => `A listed point is not sent to ${terms.nameOf(a)}.`,
          ),
        ),
      ]),
    ).label(
      `most anchors ${2 * inside.length > lists.length ? "inside" : "on the boundary of"} the hull`,
      ...inside.map(countLabel),
    );
  },
});
