/** `weiszfeld traps`: the starts that land on an anchor that is not optimal, everywhere or within a ball. */
import { BallSearch } from "../../iteration/map-preimages.js";
import { LIMITS } from "../../limits.js";
import { nonOptimalAnchors } from "../../problem/anchor-test.js";
import { plural } from "../../text.js";
import { preimagesOf } from "../../weiszfeld/preimages/preimages.js";
import { safeStart } from "../../weiszfeld/safe-start.js";
import { trapsInBall, trapsOf } from "../../weiszfeld/traps.js";
import { type Answer, BALL_OPTIONS, radiusToSearch, type Search, searchCommand } from "../map-search.js";
import { type Flags, wholeNumber } from "../options.js";
import { loggedProgress } from "../output.js";
import { type TrapsDocument, trapsDocument, trapsText } from "./document.js";

const OPTIONS = {
  depth: wholeNumber(1, LIMITS.depth)
    .default(2)
    .describe("<K> list the starts that land within this many steps"),
  ...BALL_OPTIONS,
};

/** A log gets a line of progress this often. */
const QUIET_MILLISECONDS = 5_000;

export const define = searchCommand(
  OPTIONS,
  find,
  trapsText,
  "weiszfeld traps example.json --depth 3",
  "weiszfeld traps example.json --map my-map.ts --within 100",
);

function find(search: Search, options: Flags<typeof OPTIONS>): Answer<TrapsDocument> | undefined {
  const { problem, iteration, inTime } = search;
  const radius = radiusToSearch(search, options);
  if (radius) {
    return inTime(() => {
      const ball = new BallSearch(problem, iteration, radius);
      const document = trapsDocument(problem, trapsInBall(ball, options.depth), ball, options);
      return { document, isProved: document.complete };
    });
  }
  const report = loggedProgress(QUIET_MILLISECONDS);
  report(`testing ${plural(problem.anchors.length, "anchor")}, and finding a safe start`);
  const first = inTime(
    () => ({ nonOptimal: nonOptimalAnchors(problem), safe: safeStart(problem) }),
    "the anchors were still being tested",
  );
  if (!first) return undefined;
  // Each target is timed by itself, so that what was found before time ran out is printed.
  const found = trapsOf(problem, options.depth, {
    nonOptimal: first.nonOptimal,
    preimages({ location, anchor, depth }, done, known) {
      report(`preimages of ${done} of ${known} points found`);
      return inTime(
        () => preimagesOf(problem, location),
        `the search had reached ${depth > 0 ? "a trap of " : ""}anchor ${problem.numberOf(anchor)}, point ${done + 1} of ${known}`,
      );
    },
  });
  const document = trapsDocument(problem, found, first.safe, options);
  return {
    document,
    isProved: found.complete,
    certify: (make) => make.trapsCertificate(search, document, found),
  };
}
