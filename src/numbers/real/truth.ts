import { OpenQuestion } from "./outcomes.js";

/** A verdict, a plain boolean, or a function that gives one and is called only if it is needed. */
export type Condition = Truth | boolean | (() => Truth | boolean);

interface Finding {
  readonly status: "holds" | "fails" | "undecided";
  /** What was found, in words that are true whichever way the question was put. */
  readonly account: () => string;
  readonly kind?: string;
  readonly labels?: readonly string[];
  readonly margin?: number;
  /** It holds only because nothing was asked: a premise was false, or a list was empty. */
  readonly vacuous?: boolean;
}

/**
 * The verdict of a comparison. "holds" and "fails" are proved. Join verdicts with the methods here: to
 * JavaScript's `&&`, `||` and `if`, every verdict is true.
 */
export class Truth {
  /** @internal */
  constructor(
    /** @internal */
    readonly finding: Finding,
  ) {}

  /** "undecided" means that the limits on precision and exact work were reached. */
  get status(): "holds" | "fails" | "undecided" {
    return this.finding.status;
  }

  /** What was found, such as both sides of a comparison. */
  get explanation(): string {
    return this.finding.account();
  }

  /** A boolean to branch on. If this verdict is undecided, so is the whole case. */
  isTrue(): boolean {
    if (this.status === "undecided") throw new OpenQuestion(this.explanation);
    return this.status === "holds";
  }

  /** Both hold. */
  and(other: Condition): Truth {
    return all([this, other]);
  }

  /** At least one holds. */
  or(other: Condition): Truth {
    return any([this, other]);
  }

  /** The opposite. */
  not(): Truth {
    const { status, account } = this.finding;
    return status === "undecided"
      ? this
      : new Truth({ status: status === "holds" ? "fails" : "holds", account });
  }

  /** If this holds, so does the conclusion. A case on which every premise is false is skipped, and not held. */
  implies(conclusion: Condition): Truth {
    if (this.status === "fails") return new Truth({ ...this.not().finding, vacuous: true });
    const concluded = truth(conclusion);
    return this.status === "holds" || concluded.status === "holds" ? concluded : this;
  }

  /** Names what this case showed, if it holds. A run counts the labels, and a claim's `needs` can ask for them. */
  label(...labels: string[]): Truth {
    return new Truth({ ...this.finding, labels: [...(this.finding.labels ?? []), ...labels] });
  }

  /** Names the way in which this fails, which shrinking keeps, and puts a sentence before the numbers. */
  otherwise(kind: string, sentence: string | (() => string) = ""): Truth {
    if (this.status !== "fails") return this;
    const account = (): string =>
      `${typeof sentence === "string" ? sentence : sentence()} ${this.explanation}`.trim();
    return new Truth({ status: "fails", kind, account });
  }
}

/** A boolean as a verdict, to label it or join it to others. */
export function truth(condition: Condition): Truth {
  if (condition instanceof Truth) return condition;
  if (typeof condition === "boolean")
    return new Truth({ status: condition ? "holds" : "fails", account: () => "" });
  if (typeof condition !== "function")
    throw new TypeError(
      `a verdict or a boolean was expected, such as a.atMost(b), but got ${kindOf(condition)}`,
    );
  try {
    return truth(condition());
  } catch (error) {
    if (error instanceof OpenQuestion) return undecided(error.message);
    throw error;
  }
}

/** The verdict on a case that could not be settled. It never counts as held. */
export function undecided(reason: string): Truth {
  return new Truth({ status: "undecided", account: () => reason });
}

/** What an argument of the wrong type is, for an error message. */
export function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  return Array.isArray(value) ? "a list (join it with all or sum)" : `a ${Object(value).constructor?.name}`;
}

const inWords = (parts: readonly Truth[]) => (): string =>
  parts
    .slice(0, 3)
    .map(({ explanation }) => explanation)
    .join(" ")
    .trim();

/** Holds if every part does. It stops at a failure, which outranks a part that is undecided. */
export function all(conditions: Iterable<Condition>): Truth {
  const parts: Truth[] = [];
  for (const condition of conditions) {
    const part = truth(condition);
    if (part.status === "fails") return part;
    parts.push(part);
  }
  const evidence = parts.map(({ finding }) => finding).filter(({ vacuous }) => !vacuous);
  const margins = evidence.flatMap(({ margin }) => margin ?? []);
  return (
    parts.find(({ status }) => status === "undecided") ??
    new Truth({
      status: "holds",
      account: inWords(parts),
      labels: [...new Set(evidence.flatMap(({ labels }) => labels ?? []))],
      margin: margins.length > 0 ? margins.reduce((a, b) => Math.min(a, b)) : undefined,
      vacuous: evidence.length === 0,
    })
  );
}

/** Holds if some part does. It stops at the first that does. */
export function any(conditions: Iterable<Condition>): Truth {
  const parts: Truth[] = [];
  for (const condition of conditions) {
    const part = truth(condition);
    if (part.status === "holds" && !part.finding.vacuous) return part;
    parts.push(part);
  }
  return (
    parts.find(({ status }) => status === "holds") ??
    parts.find(({ status }) => status === "undecided") ??
    new Truth({ status: "fails", kind: parts.at(-1)?.finding.kind, account: inWords(parts) })
  );
}
