import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as library from "./index.js";

// Programs rely on these names. One may be added here on purpose, but none may go.
test("the exported values", () => {
  expect(Object.keys(library).sort().join(" ")).toMatchInlineSnapshot(
    `"InputError Problem Rational allOf assertClaim assertSolver assertStep cases checkClaim claims defineClaim distance enclosePoint fails geometricMedian holds isAt locationOf objective proveBelow termsOf undecided"`,
  );
});

test("the exported types", () => {
  const source = readFileSync(new URL("index.ts", import.meta.url), "utf8");
  const names = [...source.matchAll(/type \{? ?(\w+(?:, [A-Z]\w+)*)/g)].flatMap(([, list]) =>
    list.split(", "),
  );
  expect(names.sort().join(" ")).toMatchInlineSnapshot(
    `"Arithmetic AuditOptions Box Case CaseOptions CheckOptions Claim ClaimResult DoubleStep GeometricMedian Interval Location Point Size Solver StepOptions Subject Verdict"`,
  );
});

test("the claim ids", () => {
  expect(
    library.claims
      .slice(0, 32)
      .map(({ id, expected }) => `${id} ${expected}`)
      .sort(),
  ).toMatchInlineSnapshot(`
    [
      "affine-start-convergence holds",
      "anchor-test-reduction holds",
      "beck-sabach-bound holds",
      "boundary-preimages holds",
      "collinear-median holds",
      "conjecture holds",
      "continuum-criterion holds",
      "double-step-error holds",
      "every-flat-has-continuum refuted",
      "every-hull-start-converges refuted",
      "fejer-monotonicity holds",
      "hull-containment holds",
      "invariance holds",
      "katz-finite-preimages refuted",
      "katz-rates holds",
      "kuhn-convergence refuted",
      "kuhn-repulsion holds",
      "monotone-decrease holds",
      "newton-preimages holds",
      "ostresh-beyond-two refuted",
      "ostresh-descent holds",
      "paper-example-1 holds",
      "paper-example-2 holds",
      "planted-preimage holds",
      "preimage-count-bound refuted",
      "preimage-invariance holds",
      "preimage-parity holds",
      "safe-start holds",
      "small-step-stop refuted",
      "solver-gap holds",
      "strict-convexity holds",
      "vardi-zhang-convergence holds",
    ]
  `);
});
