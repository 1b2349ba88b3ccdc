import { readFileSync } from "node:fs";
import { subset } from "semver";
import { expect, test } from "vitest";

test("every Node version that the package allows is one that its dependencies allow", () => {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  const { engines } = JSON.parse(readFileSync("package.json", "utf8"));
  const stricter = Object.entries(packages).filter(
    ([, own]) => own.engines?.node && !own.optional && !subset(engines.node, own.engines.node),
  );
  expect(stricter.map(([name]) => name)).toEqual([]);
});
