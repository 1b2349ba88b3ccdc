/**
 * Judging one case: a claim's code runs in a context of its own, and whatever it answers or throws becomes a verdict.
 * A mistake in how the claim is written ends the run instead.
 */
import fc from "fast-check";
import type { Case } from "../generators/case.js";
import { InputError } from "../input-error.js";
import { context, within } from "../numbers/context.js";
import { kindOf, Misuse, Truth } from "../numbers/real/truth.js";
import { type Claim, mapNameOf } from "./definition.js";
import type { Illustration } from "./illustration.js";
import { type MapUse, noteMapOnTrial } from "./map-use.js";
import { type Subject, shipped } from "./subject.js";
import { threw, thrownAt } from "./thrown-at.js";
import { fails, isVerdict, type Verdict, verdictOfError } from "./verdict.js";

declare module "../numbers/context.js" {
  interface Context {
    /** Which maps the check has used, if that is asked. */
    readonly mapUse?: MapUse;
    /** What the check has looked at, if a picture is wanted. */
    readonly illustrations?: Illustration[];
    /** Why the check's answer cannot count: it read the verdict of an orbit whose fate is not known. */
    readonly doubts?: string[];
  }
  interface Lasting {
    inHand?: Case;
  }
}

/** The kind of failure given to a check that throws. It is always a surprise, and never a refutation. */
export const EXCEPTION = "exception";

/** The case on which a claim's code is running, or was when it was interrupted. */
export const caseInHand = (): Case | undefined => context().lasting.inHand;

/** A misuse is a mistake in the claim's text, whatever the case. It ends the run, even if some code caught it. */
function runningOn<T>(claim: Claim, value: Case, work: () => T, recover: (error: unknown) => T): T {
  const { lasting } = context();
  const misuses: Misuse[] = [];
  lasting.inHand = value;
  try {
    const answer = within({ misuses }, work);
    if (misuses.length === 0) return answer;
  } catch (error) {
    if (misuses.length === 0) return recover(error);
  } finally {
    lasting.inHand = undefined;
  }
  const place = misuses[0].place ?? thrownAt(misuses[0]);
  throw new InputError(`claim ${claim.id}: ${place ? `${place}: ` : ""}${misuses[0].message}`);
}

/** For an answer of the wrong type. A promise is let go, so that its rejection is not reported as well. */
export function refuseAnswer(name: string, answer: unknown, wanted: string): never {
  if (answer instanceof Promise) answer.catch(() => {});
  throw new Misuse(`"${name}" returned ${kindOf(answer)}, but must return ${wanted}`);
}

export function judge(claim: Claim, value: Case, subject: Subject): Verdict {
  const wanted =
    "holds(), fails() or undecided(). To return a comparison such as a.atMost(b), use claim() in place of defineClaim()";
  const check = (): Verdict => {
    const answer: unknown = claim.check(value, subject);
    return isVerdict(answer) ? answer : refuseAnswer("check", answer, wanted);
  };
  return runningOn(
    claim,
    value,
    check,
    (error) => verdictOfError(error) ?? fails(EXCEPTION, `The check ${threw(error)}`),
  );
}

export function meetsHypothesis(claim: Claim, value: Case): boolean {
  const assume = (): boolean => {
    const answer: unknown = claim.assuming?.(value) ?? true;
    const isAlwaysTrue =
      [Truth, Promise, Function, Array].some((type) => answer instanceof type) || isVerdict(answer);
    return isAlwaysTrue ? refuseAnswer("assuming", answer, "true or false") : Boolean(answer);
  };
  return runningOn(claim, value, assume, (error) => {
    if (fc.PreconditionFailure.isFailure(error)) return false;
    throw new InputError(`claim ${claim.id}: "assuming" ${threw(error)}`);
  });
}

/** A check from `defineClaim` calls the map itself, where one from `claim` goes through terms that take note. */
function notingCalls(subject: Subject): Subject {
  const map = new Proxy(subject.map, {
    get(target, name) {
      const member: unknown = Reflect.get(target, name);
      if (typeof member !== "function") return member;
      return (...given: unknown[]) => {
        noteMapOnTrial();
        return member.apply(target, given);
      };
    },
  });
  return { ...subject, map };
}

/** `mapUse` is missing when the map on trial is Weiszfeld's, which every claim is about. */
export function judgeCase(
  claim: Claim,
  value: Case,
  subject: Subject,
): { verdict: Verdict; mapUse?: MapUse } {
  if (mapNameOf(subject) === undefined) return { verdict: judge(claim, value, subject) };
  const mapUse: MapUse = { onTrial: false, weiszfeldTerms: [] };
  const watched = claim.variables ? subject : notingCalls(subject);
  const verdict = within({ mapUse }, () => judge(claim, value, watched));
  // Without a step, a check can still fail by what the map says of itself, such as its `descent`.
  if (verdict.status === "fails" && !mapUse.onTrial)
    mapUse.onTrial = judge(claim, value, { ...subject, map: shipped.map }).status !== "fails";
  return { verdict, mapUse };
}

/**
 * Runs synchronous work as if `fc.configureGlobal` had never been called. A user's test set-up could otherwise
 * end a run early, which reads as a pass, or change a seed's cases. Arbitraries read the settings when they are
 * built, so build them in here too. Plugins are kept elsewhere: give `noGlobalPlugins` to the runner as well.
 */
export function withDefaultSettings<T>(work: () => T): T {
  const theirs = fc.readConfigureGlobal();
  fc.resetConfigureGlobal();
  try {
    return work();
  } finally {
    fc.configureGlobal(theirs);
  }
}
