/**
 * Finds a verdict that a user's function takes for a boolean. To JavaScript every verdict is true, so
 * `anchors.every(isOptimal)` would make a false claim hold.
 *
 * No source is read. A verdict that was only tested for truth has never been asked what it says. So if a run leaves
 * one unread, the function runs again with a plain boolean in its place. That makes no difference to a spare
 * verdict, and any difference shows the mistake.
 */
import { messageOf } from "../input-error.js";
import { context, within } from "../numbers/context.js";
import { meter } from "../numbers/meter.js";
import { Node } from "../numbers/real/graph.js";
import { Misuse, USED_AS_BOOLEAN } from "../numbers/real/truth.js";
import type { Handed } from "../numbers/real/verdict-log.js";
import { isCalledByOurClaims, thrownAt } from "./thrown-at.js";

interface Run {
  readonly handed: readonly Handed[];
  /** The positions of the verdicts that nothing read. */
  readonly unread: readonly number[];
  /** The answer, with a verdict as the boolean that it stands for, or else what was thrown. */
  readonly outcome: unknown;
  readonly answer?: unknown;
  readonly thrown?: { readonly error: unknown };
}

/** How many verdicts of a run are swapped one at a time. */
const MOST_SINGLED_OUT = 16;

const positionsOf = (handed: readonly Handed[], isWanted: (entry: Handed) => boolean): number[] =>
  [...handed.keys()].filter((position) => isWanted(handed[position]));

function run(work: () => unknown, swaps: readonly number[] = []): Run {
  const handed: Handed[] = [];
  let [answer, thrown]: [unknown?, Run["thrown"]?] = [];
  try {
    answer = within({ log: { handed, swaps } }, work);
  } catch (error) {
    thrown = { error };
  }
  // Reading the answer's own status would mark it as read.
  const status =
    handed.find(({ value, swappedAt }) => value === answer && !swappedAt)?.status ?? Object(answer).status;
  const outcome = thrown
    ? messageOf(thrown.error)
    : ({ holds: true, fails: false }[status as string] ?? status ?? answer);
  // An answer that fails is still suspect: `p || q` returns it without a look.
  const unread = positionsOf(
    handed,
    (entry) =>
      !(entry.use || entry.swappedAt) &&
      (entry.value !== answer || entry.status === "fails") &&
      (!entry.mayBeAbsent || outcome === true),
  );
  return { handed, unread, outcome, answer, thrown };
}

/** Reals and vectors are the same if they were built in the same way. That needs no arithmetic, and is never undecided. */
function isSame(first: unknown, second: unknown): boolean {
  const pairs = new Map([[first, second]]);
  for (const [a, b] of pairs) {
    if (Object.is(a, b)) continue;
    if (Object(a) !== a || Object(b) !== b) return false;
    const [ours, theirs] = [a, b].map((part) =>
      part instanceof Node
        ? [part.operation, `${part.detail}`, part.operands]
        : (Object(part).nodes ?? Object.values(Object(part))),
    );
    if (ours.length !== theirs.length) return false;
    for (const [place, part] of ours.entries()) {
      if (Object(part) === part) pairs.set(part, theirs[place]);
      else if (!Object.is(part, theirs[place])) return false;
    }
  }
  return true;
}

/** The swapped verdict that made a difference, if one did. */
function misusedAmongUnread(work: () => unknown, baseline: Run): Handed | undefined {
  if (baseline.unread.length === 0) return undefined;
  const { handed, unread, outcome } = run(work, baseline.unread);
  const misused = handed.at(baseline.unread[0]);
  // A new unread verdict means that the function took another path.
  if (!misused || (unread.length === 0 && isSame(outcome, baseline.outcome))) return undefined;
  const changesAlone = (position: number): boolean =>
    !isSame(run(work, [position]).outcome, baseline.outcome);
  const culprit = baseline.unread.slice(0, MOST_SINGLED_OUT).find(changesAlone);
  return culprit === undefined ? misused : run(work, [culprit]).handed[culprit];
}

const joinedFailures = ({ handed }: Run): number[] =>
  positionsOf(handed, ({ use, status }) => use === "joined" && status === "fails").slice(0, MOST_SINGLED_OUT);

/**
 * In `(p || q).not()`, p is read, and still misused if it fails. With `false` in its place q is read as well.
 * Sound code reads no more than it did, or throws, since `false` has no methods.
 */
function misusedAmongJoined(work: () => unknown, baseline: Run, position: number): Handed | undefined {
  const reads = ({ handed }: Run): number =>
    positionsOf(handed, (one) => !!(one.use ?? one.swappedAt)).length;
  const swapped = run(work, [position]);
  return !swapped.thrown && reads(swapped) > reads(baseline) ? swapped.handed[position] : undefined;
}

/** The same function, which throws a `Misuse` when it takes a verdict for a boolean. `written` is what it binds or wraps. */
export function probed<Given extends unknown[], Answer>(
  own: (...given: Given) => Answer,
  written: unknown = own,
): (...given: Given) => Answer {
  // Ours are run without it, for speed. A test of their own probes them.
  if (isCalledByOurClaims()) return (...given) => within({ log: undefined }, () => own(...given));
  /** How often a failing verdict was joined, by its rank among those of its run. Most are sound, so few are tried. */
  const seen: number[] = [];
  const isDue = (rank: number): boolean => {
    seen[rank] = (seen[rank] ?? 0) + 1;
    // A function that catches errors would hide the one that shows it sound.
    return /^1(00)*$/.test(seen[rank].toString(2)) && !String(written).includes("catch");
  };

  function misusedIn(work: () => unknown, first: Run): Handed | undefined {
    const due = [...joinedFailures(first).keys()].filter(isDue);
    if (first.unread.length + due.length === 0) return undefined;
    // The first run filled caches, so later ones are handed fewer verdicts. Positions count from the second.
    const baseline = run(work);
    let misused = misusedAmongUnread(work, baseline);
    for (const [rank, position] of joinedFailures(baseline).entries())
      if (due.includes(rank)) misused ??= misusedAmongJoined(work, baseline, position);
    // A function that tosses a coin differs from itself too. That is reported elsewhere.
    return misused && isSame(baseline.outcome, run(work).outcome) ? misused : undefined;
  }

  return (...given) => {
    const work = (): Answer => own(...given);
    const first = run(work);
    const { misuses, illustrations } = context();
    if (!(misuses?.length || illustrations || first.thrown?.error instanceof Misuse)) {
      // The further runs leave no trace, in what is reported or in a budget.
      const reading = { ...meter };
      const misused = within({ misuses: [], mapUse: undefined, doubts: [] }, () => misusedIn(work, first));
      Object.assign(meter, reading);
      const fault =
        misused?.status === "uncalled" ? "a method is used as a boolean: add () to call it" : USED_AS_BOOLEAN;
      if (misused) throw new Misuse(fault, thrownAt(misused.swappedAt));
    }
    if (first.thrown) throw first.thrown.error;
    return first.answer as Answer;
  };
}
