import type { Command } from "commander";
import { LIMITS } from "../limits.js";
import { locationOf } from "../numbers/location.js";
import { type Point, weightedMean } from "../numbers/point.js";
import { withPrecisionUsed } from "../numbers/precision.js";
import { type OrbitFindings, orbitDocument, orbitText } from "../report/orbit-text.js";
import type { Problem } from "../weber/problem.js";
import {
  type ComputedOrbit,
  followOrbit,
  inBits,
  inDoubles,
  type Stepper,
} from "../weiszfeld/computed-orbit.js";
import { fateOf } from "../weiszfeld/fate.js";
import { predictRate } from "../weiszfeld/rate.js";
import {
  type CertificateOptions,
  certificateOption,
  checkCertificatePath,
  writeCertificate,
} from "./certificate-option.js";
import { EXIT } from "./exit.js";
import { digitsOption, example, integerFrom, jsonOption, parsePoint } from "./options.js";
import { loadProblem, type ProblemOptions, printAbout, takeProblemFile } from "./problem-argument.js";

interface Options extends ProblemOptions, CertificateOptions {
  readonly start?: string;
  readonly bits?: number;
  readonly steps?: number;
  readonly digits: number;
  readonly json?: boolean;
}

/** By default a computed orbit gets about this many operations on coordinates, within these numbers of steps. */
const EFFORT = { coordinates: 200_000, fewestSteps: 20, mostSteps: 2_000 };

export function define(command: Command): void {
  const digits = digitsOption();
  digits.description = "a computed orbit has arrived within 10^-D times the typical distance";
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
    .addOption(digits)
    .addOption(certificateOption())
    .addOption(jsonOption())
    .addHelpText("after", example("weiszfeld orbit example.json --start=0,-1,1e-40 --bits 200"))
    .action(async (file: string, options: Options) => {
      checkCertificatePath(options, file);
      const loaded = await loadProblem(file, options);
      const { problem } = loaded;
      const given =
        options.start === undefined ? loaded.start : parsePoint("--start", options.start, problem.dimension);
      const start = given ?? weightedMean(problem.anchors, problem.weights);
      const findings = investigate(problem, start, options);
      const document = orbitDocument(problem, findings);
      printAbout(loaded, document, options.json ? undefined : orbitText);
      if (document.verdict === "undecided") process.exitCode = EXIT.unproved;
      await writeCertificate(options, (make) =>
        make.orbitCertificate(loaded, document, start, findings.fate),
      );
    });
}

function investigate(problem: Problem, start: Point, { bits, steps, digits }: Options): OrbitFindings {
  const affordable = Math.round(EFFORT.coordinates / (problem.anchors.length * problem.dimension));
  const maxSteps = steps ?? Math.min(Math.max(affordable, EFFORT.fewestSteps), EFFORT.mostSteps);
  const follow = (stepper: Stepper): ComputedOrbit =>
    followOrbit(problem, stepper, start, { digits, maxSteps });
  const proof = withPrecisionUsed(() => fateOf(problem, locationOf(start), steps ?? 50 * maxSteps));
  const rate = proof.result.verdict === "converges" ? predictRate(problem) : undefined;
  const doubles = inDoubles(problem, start);
  return {
    start,
    digits,
    fate: proof.result,
    rate,
    // The bits that told the orbit from every trap, and room for the digits on top.
    precise: rate && follow(inBits(problem, proof.bits + 4 * digits + 64)),
    doubles: doubles && follow(doubles),
    rounded: bits === undefined ? undefined : { bits, ...follow(inBits(problem, bits)) },
  };
}
