import { readdirSync, readFileSync } from "node:fs";
import { referenceCases } from "../../testing/cases.js";

const named = (name) => referenceCases("preimages").find((reference) => reference.name === name);

export const EXAMPLE_1 = named("Example 1");
export const EXAMPLE_2 = named("Example 2");
export const KUHNS_TRAP = named("Kuhn's trap");
export const SKEW_PLANE = named("hull x+y+z=0");
/** (25, 0) is on the circle through the corners, and is the only solution. */
export const DOUBLE = {
  points: [
    [7, 24],
    [7, -24],
    [-25, 0],
  ],
  weights: [15, 15, 14],
  target: [0, 0],
};

const RECORDS = new URL("../../../counterexamples/preimage-count-bound/", import.meta.url);

/** The stored problems with many preimages of their `start`. */
export const records = () =>
  readdirSync(RECORDS).map((name) => JSON.parse(readFileSync(new URL(name, RECORDS), "utf8")));
