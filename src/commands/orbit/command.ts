/** `weiszfeld orbit`: what is proved of one start's orbit in real numbers, beside what it does when rounded. */
import { closestApproach } from "../../iteration/approach.js";
import {
  type Computation,
  type ComputedOrbit,
  followOrbit,
  inBits,
  inDoubles,
} from "../../iteration/computed-orbit.js";
import { RealOrbit } from "../../iteration/orbit.js";
import { LIMITS } from "../../limits.js";
import { withPrecisionUsed } from "../../numbers/meter.js";
import { weightedMean } from "../../numbers/point.js";
import { orNothing } from "../../numbers/real/outcomes.js";
import { Vector } from "../../numbers/real/vector.js";
import { predictRate } from "../../weiszfeld/rate.js";
import { type Answer, SEARCH_OPTIONS, type Search, searchCommand } from "../map-search.js";
import { type Flags, option, parsePoint, SHARED, textOption, wholeNumber } from "../options.js";
import { type OrbitDocument, orbitDocument, orbitText } from "./document.js";

/** By default a computed orbit gets about this many operations on coordinates, within these numbers of steps. */
const EFFORT = { coordinates: 200_000, fewestSteps: 20, mostSteps: 2_000 };
/** A proof gets this many times the default steps, and this work, or so much for each step that was asked for. */
const PROOF = { times: 50, work: 60_000_000, workPerStep: 30_000 };

const OPTIONS = {
  start: textOption("<X> such as --start=-1/6,-1/6,5 (default: the file's, or else the weighted centroid)"),
  bits: option(
    "<P> also follow the orbit with each iterate rounded to P bits",
    wholeNumber(1, LIMITS.iterateBits),
  ),
  steps: option(
    `<N> the most steps to take (default: up to ${EFFORT.mostSteps}, and more for the proof)`,
    wholeNumber(1, LIMITS.steps),
  ),
  ...SEARCH_OPTIONS,
  digits: SHARED.digits.describe(
    "<D> a limit is given, and a computed orbit has arrived, within 10^-D times the typical distance",
  ),
};

export const define = searchCommand(
  OPTIONS,
  (search, options) => search.inTime(() => find(search, options)),
  orbitText,
  "weiszfeld orbit example.json --start=0,-1,1e-40 --bits 200",
  "weiszfeld orbit example.json --map my-map.ts",
);

function find(search: Search, options: Flags<typeof OPTIONS>): Answer<OrbitDocument> {
  const { problem, iteration } = search;
  const { bits, steps, digits } = options;
  const given =
    options.start === undefined ? search.start : parsePoint("--start", options.start, problem.dimension);
  const start = given ?? weightedMean(problem.anchors, problem.weights);
  const affordable = Math.round(EFFORT.coordinates / (problem.anchors.length * problem.dimension));
  const maxSteps = steps ?? Math.min(Math.max(affordable, EFFORT.fewestSteps), EFFORT.mostSteps);
  const follow = (computation: Computation): ComputedOrbit =>
    followOrbit(problem, computation, start, { digits, maxSteps });
  const orbit = new RealOrbit(problem, iteration, Vector.of(start), {
    steps: steps ?? PROOF.times * maxSteps,
    work: Math.max(PROOF.work, PROOF.workPerStep * (steps ?? 0)),
  });
  let reason = "";
  const proof = withPrecisionUsed(() => orNothing(orbit.fate, (why) => (reason = why)));
  const fate = proof.result ?? { verdict: "undecided", steps: 0, reason };
  const katz = fate.verdict === "converges" && iteration.theorems.rate ? predictRate(problem) : undefined;
  // Real points are followed with the step's derivative, which has an entry for each pair of axes.
  const isSmall = affordable >= problem.dimension;
  const doubles = inDoubles(problem, iteration, start);
  const document = orbitDocument(problem, {
    map: iteration.name,
    start,
    digits,
    fate,
    reached:
      fate.verdict === "undecided" && isSmall ? closestApproach(problem, orbit, digits, steps) : undefined,
    attractor: orNothing(orbit.attractor),
    rate: katz ?? orNothing(orbit.rate),
    // The bits that told the orbit from every trap, and room for the digits on top.
    precise: katz && follow(inBits(problem, iteration, start, proof.bits + 4 * digits + 64)),
    doubles: doubles && follow(doubles),
    rounded: bits === undefined ? undefined : { bits, ...follow(inBits(problem, iteration, start, bits)) },
  });
  return {
    document,
    isProved: fate.verdict !== "undecided",
    certify: (make) => make.orbitCertificate(search, document, start, fate),
  };
}
