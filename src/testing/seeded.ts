import fc from "fast-check";
import seedrandom from "seedrandom";

/** The seed of every test: fixed, unless the environment names another. */
export const testSeed = process.env.WEISZFELD_SEED || "weiszfeld";

fc.configureGlobal({ seed: seedrandom(`tests:${testSeed};`).int32() });
