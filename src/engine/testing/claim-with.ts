import { defineClaim } from "../../claim/define-claim.js";
import { holds } from "../../claim/verdict.js";
import { cases } from "../../generators/case-arbitrary.js";

const plain = (size) => cases({ ...size, kinds: ["small lattice"], starts: ["start on an anchor"] });

/** A quick claim that holds, unless `fields` say otherwise. */
export const claimWith = (fields) =>
  defineClaim({
    id: "trial",
    statement: "On trial.",
    expected: "holds",
    cases: plain,
    check: () => holds(),
    ...fields,
  });
