import { COUNT_CLAIM, certifiedCount, describeExcess, naturalBound } from "../src/hunt/certify.js";
import { searchedCases } from "../src/hunt/searched-cases.js";
import { defineClaim } from "../src/suite/claim.js";
import { fails, holds, undecided } from "../src/suite/verdict.js";

/** The case's start is the target y. Each count and shape is a kind of failure, so each record keeps its fixture. */
export const preimageCountBound = defineClaim({
  id: COUNT_CLAIM,
  statement:
    "T(x) = y has at most 2(m − k) solutions in the affine hull, of dimension k, of m anchors other than y.",
  source: "a natural guess: it is right for a simplex",
  expected: "refuted",
  rare: true,
  runs: 8,
  cases: searchedCases,

  check(value) {
    const found = certifiedCount(value);
    if (found.count > naturalBound(found)) {
      const { kind, explanation } = describeExcess(found);
      return fails(kind, explanation);
    }
    return found.complete
      ? holds(`${found.count} solutions`)
      : undecided("some solution may be missing from the list");
  },
});
