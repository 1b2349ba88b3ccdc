/** How surely and how soon each wrong version is caught, by our claims and by a plain suite, over 20 seeds or SEEDS. */
import { BROKEN, casesToCatch } from "../properties/testing/broken.js";
import { shipped } from "../src/claim/subject.js";
import { printTable } from "./support/markdown.js";
import { plainCasesToCatch } from "./support/plain-suite.js";

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 20) }, (_, n) => `broken ${n}`);
/** The plain suite has no enumerator and no safe start to test, and takes steps only in doubles. */
const BEYOND_PLAIN = ["preimages", "safeStart", "map"];

/** The seeds that catch it, and the median number of cases that they take. */
function summary(catchOn) {
  const counts = SEEDS.map(catchOn)
    .filter((count) => count !== undefined)
    .sort((a, b) => a - b);
  return [`${counts.length}`, counts.length > 0 ? `${counts[counts.length >> 1]}` : "–"];
}

printTable(
  [
    "wrong version",
    "caught by",
    `seeds of ${SEEDS.length}`,
    "cases",
    `plain suite: seeds of ${SEEDS.length}`,
    "cases",
  ],
  [
    ...BROKEN.map(({ name, parts, subject, caughtBy: [id] }) => [
      name,
      `\`${id}\``,
      ...summary((seed) => casesToCatch(subject, id, seed)),
      ...(parts.every((part) => BEYOND_PLAIN.includes(part))
        ? ["not tested", "–"]
        : summary((seed) => plainCasesToCatch(subject, seed))),
    ]),
    ["none: the sound code", "–", "–", "–", ...summary((seed) => plainCasesToCatch(shipped, seed))],
  ],
);
