/** The low-level way to make a claim: its check is given a bare case, and answers with `holds`, `fails` or `undecided`. */
import { type Claim, checkedClaim } from "./definition.js";
import { probed } from "./probe.js";

export function defineClaim(claim: Claim): Claim {
  if (checkedClaim(claim).variables) return claim;
  // The copy inherits, since a claim may be an instance of a class.
  return Object.setPrototypeOf({ ...claim, check: probed(claim.check.bind(claim), claim.check) }, claim);
}
