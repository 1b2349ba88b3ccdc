import type { Command } from "commander";
import {
  type Computation,
  type ComputedOrbit,
  followOrbit,
  inBits,
  inDoubles,
} from "../../iteration/computed-orbit.js";
import type { OrbitFate } from "../../iteration/fate.js";
import type { Iteration } from "../../iteration/iteration.js";
import { RealOrbit } from "../../iteration/orbit.js";
import { LIMITS } from "../../limits.js";
import { type Point, weightedMean } from "../../numbers/point.js";
import { withPrecisionUsed } from "../../numbers/precision.js";
import { OpenQuestion, orNothing, UndefinedTerm } from "../../numbers/real/outcomes.js";
import { Vector } from "../../numbers/real/vector.js";
import type { Problem } from "../../problem/problem.js";
import { predictRate } from "../../weiszfeld/rate.js";
import {
  type CertificateOptions,
  certificateOption,
  checkCertificatePath,
  writeCertificate,
} from "../certificate-option.js";
import { EXIT } from "../exit.js";
import { loadIteration, searching, searchSecondsOption } from "../map-search.js";
import { digitsOption, example, integerFrom, jsonOption, mapOption, parsePoint } from "../options.js";
import { onOwnThread } from "../own-thread/action.js";
import { loadProblem, type ProblemOptions, printAbout, takeProblemFile } from "../problem-argument.js";
import { timeLimit } from "../time-limit.js";
import { type OrbitFindings, orbitDocument, orbitText } from "./document.js";

interface Options extends ProblemOptions, CertificateOptions {
  readonly map?: string;
  readonly start?: string;
  readonly bits?: number;
  readonly steps?: number;
  readonly digits: number;
  readonly seconds: number;
  readonly json?: boolean;
}

/** By default a computed orbit gets about this many operations on coordinates, within these numbers of steps. */
const EFFORT = { coordinates: 200_000, fewestSteps: 20, mostSteps: 2_000 };
/** A proof gets this many times the default steps, and this work, or so much for each step that was asked for. */
const PROOF = { times: 50, work: 60_000_000, workPerStep: 30_000 };

export function define(command: Command): void {
  const digits = digitsOption();
  digits.description =
    "a limit is given, and a computed orbit has arrived, within 10^-D times the typical distance";
  takeProblemFile(command)
    .option("--start <X>", "such as --start=-1/6,-1/6,5 (default: the file's, or else the weighted centroid)")
    .option(
      "--bits <P>",
      "also follow the orbit with each iterate rounded to P bits",
      integerFrom(1, LIMITS.iterateBits),
    )
    .option(
      "--steps <N>",
      `the most steps to take (default: up to ${EFFORT.mostSteps}, and more for the proof)`,
      integerFrom(1, LIMITS.steps),
    )
    .addOption(mapOption())
    .addOption(digits)
    .addOption(searchSecondsOption())
    .addOption(certificateOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      example(
        "weiszfeld orbit example.json --start=0,-1,1e-40 --bits 200",
        "weiszfeld orbit example.json --map my-map.ts",
      ),
    )
    .action(
      onOwnThread(import.meta.url, async (file: string, options: Options) => {
        checkCertificatePath(options, file);
        const iteration = await loadIteration(options);
        const loaded = await loadProblem(file, options);
        const inTime = timeLimit(options.seconds);
        const { problem } = loaded;
        const given =
          options.start === undefined
            ? loaded.start
            : parsePoint("--start", options.start, problem.dimension);
        const start = given ?? weightedMean(problem.anchors, problem.weights);
        const found = searching(iteration, options, inTime, () => {
          const findings = investigate(problem, iteration, start, options);
          return { findings, document: orbitDocument(problem, findings) };
        });
        if (!found) return;
        const { findings, document } = found;
        printAbout(loaded, document, options.json ? undefined : orbitText);
        if (document.verdict === "undecided") process.exitCode = EXIT.unproved;
        await writeCertificate(
          options,
          (make) => {
            const { map, limit, ...certified } = document;
            return make.orbitCertificate(loaded, certified, start, findings.fate);
          },
          inTime,
        );
      }),
    );
}

function investigate(
  problem: Problem,
  iteration: Iteration,
  start: Point,
  { bits, steps, digits }: Options,
): OrbitFindings {
  const affordable = Math.round(EFFORT.coordinates / (problem.anchors.length * problem.dimension));
  const maxSteps = steps ?? Math.min(Math.max(affordable, EFFORT.fewestSteps), EFFORT.mostSteps);
  const follow = (computation: Computation): ComputedOrbit =>
    followOrbit(problem, computation, start, { digits, maxSteps });
  const orbit = new RealOrbit(problem, iteration, Vector.of(start), {
    steps: steps ?? PROOF.times * maxSteps,
    work: Math.max(PROOF.work, PROOF.workPerStep * (steps ?? 0)),
  });
  const proof = withPrecisionUsed((): OrbitFate => {
    try {
      return orbit.fate();
    } catch (error) {
      if (!(error instanceof UndefinedTerm || error instanceof OpenQuestion)) throw error;
      return { verdict: "undecided", steps: 0, reason: `step 1 has no value: ${error.message}` };
    }
  });
  const fate = proof.result;
  const katz = fate.verdict === "converges" && iteration.theorems.rate ? predictRate(problem) : undefined;
  const doubles = inDoubles(problem, iteration, start);
  return {
    map: iteration.name,
    start,
    digits,
    fate,
    attractor: orNothing(orbit.attractor),
    rate: katz ?? orNothing(orbit.rate),
    // The bits that told the orbit from every trap, and room for the digits on top.
    precise: katz && follow(inBits(problem, iteration, start, proof.bits + 4 * digits + 64)),
    doubles: doubles && follow(doubles),
    rounded: bits === undefined ? undefined : { bits, ...follow(inBits(problem, iteration, start, bits)) },
  };
}
