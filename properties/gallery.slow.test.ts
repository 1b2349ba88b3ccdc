/** A claim of the gallery has its method built in, so a wrong version is a copy of its file with one change. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { checkClaim } from "../src/assert/assert-claim.js";
import { claimsAmong } from "../src/claim/definition.js";
import { scratchFolder } from "../src/testing/cli.js";
import { files } from "./files.generated.js";

const FAULTS = [
  {
    id: "aitken-removes-slow-error",
    fault: "a leap half as long",
    right: ".div(bend.dot(bend))",
    wrong: ".div(bend.dot(bend).mul(2))",
  },
  {
    id: "anderson-keeps-rate",
    fault: "the mixture taken the wrong way",
    right: "T(before).sub(T(x))",
    wrong: "T(x).sub(T(before))",
  },
  {
    id: "hyperboloid-descent",
    fault: "the weights dropped",
    right: "weights[j].div(smoothed",
    wrong: "real(1).div(smoothed",
  },
  {
    id: "kuhn-dual-bound",
    fault: "vectors that are not shortened",
    right: ".div(gradient(x).norm().div(W).add(1))",
    wrong: "",
  },
  {
    id: "lp-descent",
    fault: "the weights dropped",
    right: "weights[j].div(length",
    wrong: "real(1).div(length",
  },
  {
    id: "small-momentum-converges",
    fault: "the last point added, not taken away",
    right: "x.sub(state.before)",
    wrong: "x.add(state.before)",
  },
  {
    id: "newton-superlinear",
    fault: "half of Newton's step",
    right: "change = hessian(x).solve(gradient(x))",
    wrong: 'change = hessian(x).solve(gradient(x)).scale("1/2")',
  },
  { id: "subgradient-bound", fault: "steps uphill", right: "terms.x.add(", wrong: "terms.x.sub(" },
];

const here = fileURLToPath(new URL(".", import.meta.url));
const claimIn = (exports, id) => claimsAmong(exports).find((claim) => claim.id === id);

test.each(FAULTS)("$id catches $fault", async ({ id, right, wrong }) => {
  const [file] = Object.entries(files).find(([, exports]) => claimIn(exports, id));
  const source = readFileSync(join(here, file), "utf8").replaceAll('"../', `"${here}`);
  expect(source.split(right)).toHaveLength(2);
  const folder = scratchFolder({ "copy.ts": source.replace(right, wrong) });
  expect(checkClaim(claimIn(await import(join(folder, "copy.ts")), id)).outcome).toBe("refuted");
});

test("every claim of the gallery that should hold has a fault to catch", () => {
  const gallery = Object.keys(files).filter((file) => file.startsWith("gallery/"));
  const holding = gallery
    .flatMap((file) => claimsAmong(files[file]))
    .filter(({ expected }) => expected === "holds");
  expect(FAULTS.map(({ id }) => id)).toEqual(holding.map(({ id }) => id));
});
