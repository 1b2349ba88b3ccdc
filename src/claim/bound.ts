/** A question about the best constant. The engine takes it for a claim that always holds, and gives each case a value. */
import { LIMITS } from "../limits.js";
import { formatDigits, formatExact, roundToDigits } from "../numbers/decimal.js";
import { type Interval, widthOf } from "../numbers/interval.js";
import { refine } from "../numbers/precision.js";
import { withPrecisionCap } from "../numbers/real/decide.js";
import { smoothed } from "../numbers/real/margin.js";
import { OpenQuestion } from "../numbers/real/outcomes.js";
import { Real, real } from "../numbers/real/real.js";
import { truth } from "../numbers/real/truth.js";
import {
  type CaseTerms,
  type CommonOptions,
  claimFrom,
  refuseOptions,
  unlessFateUnknown,
  validate,
} from "./claim.js";
import type { Claim, Goal } from "./definition.js";
import type { Declared } from "./given.js";
import { refuseAnswer } from "./judgement.js";
import { allowing } from "./options.js";
import { probed } from "./probe.js";
import type { ValueBounds, Verdict } from "./verdict.js";

/** What `bound` takes: one of `maximise` and `minimise`, and the options of a claim that say which cases count. */
export interface BoundOptions<Given extends Declared = Record<never, never>> extends CommonOptions<Given> {
  /** The value on one case, of which the greatest is sought. A count may be a plain integer. */
  maximise?(terms: CaseTerms<Given>): Real | number;
  /** The same, when the least is sought. */
  minimise?(terms: CaseTerms<Given>): Real | number;
}

const DIGITS = 10;
/** Doubles can usually give this many. */
const SHARP_BITS = 32;

function boundsOn(value: Real, enclosure: Interval): ValueBounds {
  // A best constant is often a round number, which should not read as 1.999999999.
  const round = roundToDigits(enclosure.lower(), DIGITS - 2);
  if (withPrecisionCap(() => truth(() => value.equals(round))).status === "holds")
    return { lower: formatExact(round), upper: formatExact(round) };
  return {
    lower: formatDigits(enclosure.lower(), DIGITS, "down"),
    upper: formatDigits(enclosure.upper(), DIGITS, "up"),
  };
}

function measured(value: Real, goal: Goal): Verdict {
  const known = value.sign() === 0 ? real(0) : value;
  const sharp = refine((at) => {
    const box = known.enclose(at);
    return box.isBounded() && widthOf(box).log2() <= box.log2() - SHARP_BITS ? at : undefined;
  });
  if (!sharp) throw new OpenQuestion("no precision within the limit gave the value's digits");
  const enclosure = known.enclose(sharp);
  if (known === value && Math.abs(enclosure.log2()) > LIMITS.bits)
    throw new OpenQuestion(`the value is beyond 2^±${LIMITS.bits}, and cannot be written`);
  const sign = goal === "maximise" ? -1 : 1;
  return {
    status: "holds",
    labels: [],
    value: {
      cost: sign * enclosure.toNumber(),
      smoothedCost: (blur) => sign * smoothed(known.node, sharp, blur),
      bounds: () => boundsOn(known, enclosure),
    },
  };
}

/**
 * Asks how large or how small a value can be. Export it from a file, and run `weiszfeld hunt ID --claims FILE`.
 *
 * The answer is a case and its proved value. That bounds the best constant from one side only.
 */
export function bound<Given extends Declared = Record<never, never>>(options: BoundOptions<Given>): Claim {
  const goal = options?.maximise === undefined ? "minimise" : "maximise";
  validate(options, allowing(["maximise", "minimise"]));
  const measure = options[goal];
  if (typeof measure !== "function" || (options.maximise && options.minimise))
    refuseOptions(options, 'give one function, as "maximise" or as "minimise"');
  const valueAt = probed(measure.bind(options), measure);
  // A case without a value takes nothing from the bound that the others prove.
  return claimFrom(options, { expected: "holds", goal, undecided: 1 }, (terms) => {
    const answer: unknown = unlessFateUnknown(() => valueAt(terms));
    if (answer instanceof Real || Number.isSafeInteger(answer))
      return measured(real(answer as Real | number), goal);
    return refuseAnswer(goal, answer, "a Real or an integer");
  });
}
