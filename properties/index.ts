/** The claims of every file in this folder. The build finds the files. */

import { type Claim, claimsAmong } from "../src/claim/definition.js";
import { InputError, quoted } from "../src/input-error.js";
import { files } from "./files.generated.js";

/** The claims of the first release, which keep their order. A new claim follows them, and need not be named here. */
export const FIRST_CLAIMS: readonly string[] = `
  monotone-decrease hull-containment affine-start-convergence conjecture paper-example-1 paper-example-2
  boundary-preimages planted-preimage newton-preimages preimage-parity preimage-invariance
  continuum-criterion strict-convexity collinear-median fejer-monotonicity kuhn-repulsion invariance
  katz-rates vardi-zhang-convergence ostresh-descent beck-sabach-bound anchor-test-reduction safe-start
  double-step-error solver-gap kuhn-convergence katz-finite-preimages every-hull-start-converges
  every-flat-has-continuum ostresh-beyond-two small-step-stop preimage-count-bound`
  .trim()
  .split(/\s+/);

function place({ id }: Claim): number {
  return FIRST_CLAIMS.includes(id) ? FIRST_CLAIMS.indexOf(id) : FIRST_CLAIMS.length;
}

/** The file that each claim comes from, below this folder. */
export const fileOf = new Map<Claim, string>();

for (const [file, exports] of Object.entries(files)) {
  for (const claim of claimsAmong(exports)) {
    for (const [twin, other] of fileOf) {
      if (twin.id === claim.id && twin !== claim)
        throw new InputError(
          `properties/${file}: the id ${quoted(claim.id)} is taken by properties/${other}`,
        );
    }
    fileOf.set(claim, file);
  }
}

/** The built-in claims. */
export const claims: readonly Claim[] = [...fileOf.keys()].sort((a, b) => place(a) - place(b));
