/**
 * The verdict of a comparison, in three values, and the ways to join verdicts. Each way reads the `Finding` inside
 * its parts and hands out one new verdict, so that verdict-log.ts sees which were read.
 */
import { context } from "../context.js";
import { OpenQuestion } from "./outcomes.js";
import { type Handed, handOut } from "./verdict-log.js";

/** A verdict, a plain boolean, or a function that gives one and is called only if it is needed. */
export type Condition = Truth | boolean | (() => Truth | boolean);

/** How far a verdict is from turning into its opposite, by one way of getting there. A climb follows it. */
export interface Slack {
  /** log₂ of the relative gap in an inequality. */
  readonly margin: number;
  /** How many more conditions must turn as well, whose gaps are not known. */
  readonly untried: number;
}

export const bySlack = (a: Slack, b: Slack): number => a.untried - b.untried || a.margin - b.margin;

export const tightest = (slacks: readonly Slack[] = []): Slack | undefined =>
  slacks.length > 0 ? slacks.reduce((least, next) => (bySlack(next, least) < 0 ? next : least)) : undefined;

interface Finding {
  readonly status: "holds" | "fails" | "undecided";
  /** What was found, in words that are true whichever way the question was put. */
  readonly account: () => string;
  readonly kind?: string;
  readonly labels?: readonly string[];
  /** Closing any one of them turns it. A boolean, an equation and an exact tie have none. */
  readonly slacks?: readonly Slack[];
  /** It holds only because nothing was asked: a premise was false, or a list was empty. `slacks` then says how near the premise is to holding. */
  readonly vacuous?: boolean;
}

/** A mistake in how a claim or a map is written, such as a verdict in an `if`. It is never a finding. */
export class Misuse extends TypeError {
  /** `place` is "file:line", if the stack does not show it. */
  constructor(
    message: string,
    readonly place?: string,
  ) {
    super(message);
    context().misuses?.push(this);
  }
}

export const USED_AS_BOOLEAN =
  "a verdict is used as a boolean, but to JavaScript every verdict is true. Join verdicts with and, or, not, " +
  "implies, all and any, or call isTrue() to branch";

/** `list.map(truth)` passes an index and the list too, so only what could be a condition is refused. */
function refuseMore(name: string, more: readonly unknown[]): void {
  if (more.some((one) => one instanceof Truth || typeof one === "boolean" || typeof one === "function"))
    throw new Misuse(
      `${name} would drop a condition that it was given. Join conditions with and, or, all([…]) or any([…])`,
    );
}

/**
 * The verdict of a comparison. "holds" and "fails" are proved. Join verdicts with the methods here: to
 * JavaScript's `&&`, `||` and `if`, every verdict is true.
 */
export class Truth {
  readonly #finding: Finding;
  readonly #handed: Handed;

  /**
   * Call `verdict` instead.
   * @internal
   */
  constructor(finding: Finding, handed: Handed) {
    this.#finding = finding;
    this.#handed = handed;
  }

  /** @internal */
  read(use: Handed["use"] = "joined"): Finding {
    if (this.#handed.use !== "inspected") this.#handed.use = use;
    return this.#finding;
  }

  /** @internal */
  get finding(): Finding {
    return this.read("inspected");
  }

  /** "undecided" means that the limits on precision and exact work were reached. */
  get status(): "holds" | "fails" | "undecided" {
    return this.finding.status;
  }

  /** What was found, such as both sides of a comparison. */
  get explanation(): string {
    return this.finding.account();
  }

  /** A boolean to branch on. If this verdict is undecided, so is the whole case. */
  isTrue(...more: never[]): boolean {
    if (!(this instanceof Truth)) throw new Misuse("isTrue is a method: write isTrue() to call it");
    refuseMore("isTrue", more);
    const { status, account } = this.read();
    if (status === "undecided") throw new OpenQuestion(account());
    return status === "holds";
  }

  /** This and all the others hold. */
  and(...others: Condition[]): Truth {
    return all([this, ...others]);
  }

  /** At least one holds. */
  or(...others: Condition[]): Truth {
    return any([this, ...others]);
  }

  /** The opposite. */
  not(...more: never[]): Truth {
    refuseMore("not", more);
    const { status, account, slacks } = this.read();
    if (status === "undecided") return verdict(this.#finding);
    return verdict({ status: status === "holds" ? "fails" : "holds", account, slacks });
  }

  /** If this holds, so does the conclusion. A case on which every premise is false is skipped, and not held. */
  implies(conclusion: Condition, ...more: never[]): Truth {
    refuseMore("implies", more);
    if (typeof conclusion !== "function") findingOf(conclusion);
    const { status, account, slacks } = this.read();
    if (status === "fails") return verdict({ status: "holds", account, slacks, vacuous: true });
    const concluded = findingOf(conclusion);
    return verdict(concluded.status === "holds" || status === "holds" ? concluded : this.#finding);
  }

  /** Names what this case showed, if it holds. A run counts the labels, and a claim's `needs` can ask for them. */
  label(...labels: string[]): Truth {
    refuseMore("label", labels);
    return verdict({ ...this.read(), labels: [...(this.#finding.labels ?? []), ...labels] });
  }

  /** Names the way in which this fails, which shrinking keeps, and puts a sentence before the numbers. */
  otherwise(kind: string, sentence: string | (() => string) = "", ...more: never[]): Truth {
    refuseMore("otherwise", typeof sentence === "function" ? [kind, ...more] : [kind, sentence, ...more]);
    if (this.read().status !== "fails") return verdict(this.#finding);
    const account = (): string =>
      `${typeof sentence === "string" ? sentence : sentence()} ${this.explanation}`.trim();
    return verdict({ status: "fails", kind, account, slacks: this.#finding.slacks });
  }

  /** @internal */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.status;
    throw new Misuse(USED_AS_BOOLEAN);
  }
}

/** The one way in which a verdict is made. */
export function verdict(finding: Finding): Truth {
  const entry: Handed = { status: finding.status };
  return handOut(entry, new Truth(finding, entry));
}

function findingOf(condition: Condition): Finding {
  if (condition instanceof Truth) return condition.read();
  if (typeof condition === "boolean") return { status: condition ? "holds" : "fails", account: () => "" };
  if (typeof condition !== "function")
    throw new Misuse(
      `a verdict or a boolean was expected, such as a.atMost(b), but got ${kindOf(condition)}`,
    );
  try {
    return findingOf(condition());
  } catch (error) {
    if (error instanceof OpenQuestion) return { status: "undecided", account: () => error.message };
    throw error;
  }
}

/** A boolean as a verdict, to label it or join it to others. */
export function truth(condition: Condition, ...more: unknown[]): Truth {
  refuseMore("truth", more);
  return verdict(findingOf(condition));
}

/** The verdict on a case that could not be settled. It never counts as held. */
export function undecided(reason: string): Truth {
  return verdict({ status: "undecided", account: () => reason });
}

/** What an argument of the wrong type is, for an error message. */
export function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (value instanceof Truth) return "a comparison";
  if (value instanceof Promise) return "a promise (it must not be async)";
  if (typeof value === "function") return "a function (is a call missing?)";
  return Array.isArray(value) ? "a list (join it with all or sum)" : `a ${Object(value).constructor?.name}`;
}

const inWords = (parts: readonly Finding[]) => (): string =>
  parts
    .slice(0, 3)
    .map(({ account }) => account())
    .join(" ")
    .trim();

function listed(
  name: string,
  conditions: Iterable<Condition>,
  more: readonly unknown[],
): Iterable<Condition> {
  if (!(Symbol.iterator in Object(conditions)))
    throw new Misuse(`${name} takes one list: write ${name}([p, q])`);
  refuseMore(name, more);
  // A part that comes after the answer is known has been used all the same.
  if (Array.isArray(conditions)) for (const part of conditions) if (part instanceof Truth) part.read();
  return conditions;
}

/**
 * The part that settled a list. To turn the answer, it must turn, and so must each later part that agrees with it.
 * If only its own gap counted, a climb would close that and rest there.
 */
function settledBy(part: Finding, conditions: Iterable<Condition>, place: number): Truth {
  const { status, slacks } = part;
  const agrees = (other: Condition): boolean =>
    other instanceof Truth
      ? other.read().status === status && !other.read().vacuous
      : other !== (status === "fails");
  const later = Array.isArray(conditions) ? conditions.slice(place + 1).filter(agrees) : [];
  if (later.length === 0) return verdict(part);
  const known = [slacks, ...later.map((other) => other.read?.().slacks)].flatMap(
    (own) => tightest(own) ?? [],
  );
  const slack = {
    margin: known.reduce((most, { margin }) => Math.max(most, margin), -Infinity),
    untried: known.reduce((sum, { untried }) => sum + untried, 1 + later.length - known.length),
  };
  return verdict({ ...part, slacks: known.length > 0 ? [slack] : undefined });
}

/** Holds if every part does. It stops at a failure, which outranks a part that is undecided. */
export function all(conditions: Iterable<Condition>, ...more: unknown[]): Truth {
  const parts: Finding[] = [];
  for (const condition of listed("all", conditions, more)) {
    const part = findingOf(condition);
    if (part.status === "fails") return settledBy(part, conditions, parts.length);
    parts.push(part);
  }
  const open = parts.find(({ status }) => status === "undecided");
  if (open) return verdict(open);
  const evidence = parts.filter((finding) => !finding.vacuous);
  const vacuous = evidence.length === 0;
  // A part whose premise is false can fail only after that has turned.
  const slacks = parts.flatMap((finding) => {
    const more = Number(!vacuous && finding.vacuous === true);
    return (finding.slacks ?? []).map(({ margin, untried }) => ({ margin, untried: untried + more }));
  });
  return verdict({
    status: "holds",
    account: inWords(parts),
    labels: [...new Set(evidence.flatMap((finding) => finding.labels ?? []))],
    slacks,
    vacuous,
  });
}

/** Holds if some part does. It stops at the first that does. */
export function any(conditions: Iterable<Condition>, ...more: unknown[]): Truth {
  const parts: Finding[] = [];
  for (const condition of listed("any", conditions, more)) {
    const part = findingOf(condition);
    if (part.status === "holds" && !part.vacuous) return settledBy(part, conditions, parts.length);
    parts.push(part);
  }
  const best =
    parts.find(({ status }) => status === "holds") ?? parts.find(({ status }) => status === "undecided");
  if (best) return verdict(best);
  const kind = parts.at(-1)?.kind;
  const slacks = parts.flatMap((finding) => finding.slacks ?? []);
  return verdict({ status: "fails", kind, account: inWords(parts), slacks });
}
