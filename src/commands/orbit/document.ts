/** What `orbit` prints. The text is made from the JSON document, so the two cannot disagree. */

import { fateInWords } from "../../claim/orbit.js";
import { pointToJson } from "../../files/problem-json.js";
import type { Reached } from "../../iteration/approach.js";
import type { ComputedOrbit } from "../../iteration/computed-orbit.js";
import type { OrbitFate } from "../../iteration/fate.js";
import { formatDigits, formatExact, roundToPlace } from "../../numbers/decimal.js";
import { type Arithmetic, widthOf } from "../../numbers/interval.js";
import type { Point } from "../../numbers/point.js";
import { LOG2_OF_TEN } from "../../numbers/portable.js";
import { precisionOf, refine } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { Real } from "../../numbers/real/real.js";
import type { Vector } from "../../numbers/real/vector.js";
import { optimumOf } from "../../problem/optimum-location.js";
import type { Problem } from "../../problem/problem.js";
import { type Lines, plain, plural, table, tuple } from "../../text.js";
import { weiszfeldMap } from "../../weiszfeld/maps.js";
import type { KatzRate } from "../../weiszfeld/rate.js";
import { type BallJson, ballsAround, ballText, ballToJson } from "../balls.js";

/** An orbit that comes to rest farther than 2^FAR typical distances from the optimum has not converged. */
const FAR = -10;

export interface OrbitFindings {
  readonly map: string;
  readonly start: Point;
  readonly fate: OrbitFate;
  readonly reached?: Reached;
  /** The limit alone, or the cycle. */
  readonly attractor?: readonly Vector[];
  /** By Katz's theorem, or from the step's derivative. */
  readonly rate?: KatzRate | Real;
  /** At a precision that stands in for the real numbers. */
  readonly precise?: ComputedOrbit;
  readonly doubles?: ComputedOrbit;
  readonly rounded?: ComputedOrbit & { readonly bits: number };
  readonly digits: number;
}

interface ComputedJson extends Pick<ComputedOrbit, "end" | "steps" | "period"> {
  readonly point: readonly string[];
  readonly anchor: number | null;
  readonly error: string;
  /** Whether it meets another fate than the real orbit. */
  readonly disagrees: boolean;
}

interface RateJson {
  /** Null if the ratio could not be told from zero. */
  readonly regime: KatzRate["regime"] | null;
  readonly predicted: string;
  readonly observed: string | null;
  readonly observedAtStep: number | null;
}

export interface OrbitDocument {
  readonly map: string;
  readonly start: readonly string[];
  /** What is proved of an orbit whose verdict is "undecided". */
  readonly reached?: Reached;
  readonly verdict: OrbitFate["verdict"];
  /** The anchor that traps the orbit, or the only optimum if it converges to an anchor. */
  readonly anchor: number | null;
  readonly steps: number;
  readonly reason?: string;
  readonly limit?: BallJson;
  readonly period?: number;
  readonly cycle?: readonly BallJson[];
  readonly rate: RateJson | null;
  readonly digits: number;
  readonly doubles: ComputedJson | null;
  readonly rounded?: ComputedJson & { readonly bits: number };
}

export function orbitDocument(problem: Problem, findings: OrbitFindings): OrbitDocument {
  const { map, start, fate, reached, attractor = [], rate, precise, doubles, rounded, digits } = findings;
  const numberOf = (anchor: number | undefined): number | null =>
    anchor === undefined ? null : problem.numberOf(anchor);
  const trap = fate.verdict === "trapped" ? fate.anchor : undefined;
  const computed = (
    { end, steps, point, anchor, period, error, logRelativeError }: ComputedOrbit,
    figures: number,
  ): ComputedJson => ({
    end,
    steps,
    point: point.map((coordinate) => formatDigits(coordinate, figures)),
    anchor: numberOf(anchor),
    period,
    error: formatDigits(error, 2),
    disagrees:
      (fate.verdict === "converges" || fate.verdict === "trapped") &&
      (anchor !== trap ||
        (end !== "arrived" && end !== "out of steps" && end !== "stuck" && logRelativeError > FAR)),
  });
  const optima = fate.verdict === "converges" ? optimumOf(problem).anchors : [];
  // With a state, a cycle can pass twice through one point.
  const areDistinct = attractor.every((a, i) =>
    attractor.slice(0, i).every((b) => a.isApartFrom(b, precisionOf(256))),
  );
  const balls = ballsAround(problem, attractor, digits, areDistinct).map(ballToJson);
  return {
    map,
    start: pointToJson(start),
    reached,
    verdict: fate.verdict,
    anchor: numberOf(optima.length === 1 ? optima[0] : trap),
    steps: fate.steps,
    reason: fate.verdict === "undecided" ? fate.reason : undefined,
    ...(balls.length > 1 ? { period: balls.length, cycle: balls } : { limit: balls.at(0) }),
    rate: rate ? rateToJson(rate, precise) : null,
    digits,
    doubles: doubles ? computed(doubles, 17) : null,
    rounded: rounded && {
      bits: rounded.bits,
      ...computed(rounded, Math.ceil(rounded.bits / LOG2_OF_TEN) + 1),
    },
  };
}

const RATE_PLACES = 12;

function rateToJson(rate: KatzRate | Real, precise?: ComputedOrbit): RateJson {
  const observation = precise?.ratio
    ? { observed: formatDigits(precise.ratio, 7), observedAtStep: precise.steps }
    : { observed: null, observedAtStep: null };
  if (!(rate instanceof Real))
    return { regime: rate.regime, predicted: formatDigits(rate.lower, 7), ...observation };
  const isSharp = (at: Arithmetic): boolean => widthOf(rate.enclose(at)).log2() < -4 * RATE_PLACES;
  const ratio = rate.enclose(refine((at) => (isSharp(at) ? at : undefined), 512) ?? precisionOf(1024));
  const isLinear = ratio.isPositive() && ratio.upper().compare(Rational.ONE) < 0;
  const predicted = formatExact(roundToPlace(ratio.middle().lower(), -RATE_PLACES));
  return { regime: isLinear ? "linear" : null, predicted, ...observation };
}

export function orbitText(document: OrbitDocument): Lines {
  const { map, start, verdict, reached, limit, cycle = [], rate, digits, doubles, rounded } = document;
  const disagreement = (name: string, { disagrees, end }: ComputedJson): Lines =>
    disagrees && `\nThe real orbit and the one ${name} disagree: rounding ${mishap(verdict, end)}.`;
  const atBits = `at ${rounded?.bits} bits`;
  return [
    map !== weiszfeldMap.name && `Under the map ${plain(map)}:`,
    table([
      ["start", tuple(start)],
      reached && [
        "in real numbers",
        `within ${reached.radius} of an optimum at step ${reached.step} (proved)`,
      ],
      [reached ? "in the end" : "in real numbers", fateText(document)],
      limit && ["limit", ballText(limit)],
      ...cycle.map((ball, i) => [i === 0 ? "cycle" : "", ballText(ball)]),
      rate && ["rate", rateText(rate)],
      ["in doubles", doubles ? computedText(doubles, digits) : "not run: a number is beyond their range"],
      rounded && [atBits, computedText(rounded, digits)],
    ]),
    doubles && disagreement("in doubles", doubles),
    rounded && disagreement(atBits, rounded),
  ];
}

export function rateText({ regime, predicted, observed, observedAtStep }: RateJson): string {
  const observation = observed ? `; observed ${observed} at step ${observedAtStep}` : "";
  return `${regime ? `${regime}, with ` : ""}ratio ${predicted} predicted for a generic start${observation}`;
}

function mishap(verdict: OrbitFate["verdict"], end: ComputedOrbit["end"]): string {
  if (end === "stuck") return "puts it on an anchor that the real one misses";
  return verdict === "trapped" ? "makes it miss the trap" : "leaves it far from the optimum";
}

export function fateText(document: OrbitDocument): string {
  const { verdict, steps, reason } = document;
  if (verdict === "undecided") return `undecided after ${plural(steps, "step")}: ${reason}`;
  return fateInWords(document) + (verdict === "trapped" ? "" : ` (proved at step ${steps})`);
}

function computedText({ end, steps, anchor, period, error }: ComputedJson, digits: number): string {
  const away = `about ${error} from the optimum`;
  return {
    arrived: `reaches the optimum to ${digits} digits at step ${steps}`,
    stuck: `stuck on anchor ${anchor} from step ${steps}, ${away}`,
    cycles: `repeats every ${period} steps by step ${steps}, ${away}`,
    overflows: `overflows at step ${steps + 1}`,
    undefined: `has no value at step ${steps + 1}, ${away}`,
    stalled: `stops improving at step ${steps}, ${away}`,
    "out of steps": `still ${away} after ${plural(steps, "step")} (see --steps)`,
  }[end];
}
