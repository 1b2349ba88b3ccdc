/** What the failures of a run say about the options: which to add, and what tolerance the subject does meet. */

import { formatDigits } from "../../numbers/decimal.js";
import { square } from "../../numbers/portable.js";
import { Rational } from "../../numbers/rational.js";
import type { Audit, FaultKind } from "../audit-format.js";
import { type Input, isUnweighted } from "../cases/input.js";
import type { FailedCase } from "../judge/failure.js";

/** With fewer failures, what they share may be chance. */
const LEAST_FAILURES = 3;
/** The ways in which a subject shows that it was never meant for an input. */
const REFUSALS: readonly FaultKind[] = ["crash", "misshapen"];
/** A tolerance that is met only just could leave a case undecided. */
const ROOM = Rational.of(101, 100);

const toleranceFor = (size: Rational): string => formatDigits(size.mul(ROOM), 1, "up");

/** What some inputs have in common. */
class Inputs {
  count = 0;
  unweighted = 0;
  readonly dimensions = new Set<number>();

  note(input: Input): void {
    this.count++;
    this.unweighted += Number(isUnweighted(input));
    this.dimensions.add(input.points[0].length);
  }
}

export class Advice {
  private readonly judged = new Inputs();
  private readonly failures = new Map<FaultKind | "any", Inputs>();
  /** Inaccuracies, counted by the tolerance of one digit that they meet. */
  private readonly met = new Map<string, number>();
  private metAtEverydayScale?: Rational;
  private uncovered = 0;
  /** Coordinates of wrong answers: those that no float32 holds, and those that fill one. */
  private readonly coordinates = { long: 0, full: 0 };
  /** Wrong answers with a fraction, and those in whole numbers that rounding could have put beside the optimum. */
  private readonly answers = { fractional: 0, rounded: 0 };

  note(input: Input, failure?: FailedCase): void {
    this.judged.note(input);
    if (!failure) return;
    for (const key of ["any", failure.kind] as const) {
      const inputs = this.failures.get(key) ?? new Inputs();
      this.failures.set(key, inputs);
      inputs.note(input);
    }
    const { mistake, severity, answer = [] } = failure;
    for (const value of input.precision === "float32" ? [] : answer.filter(Number.isFinite)) {
      if (Math.fround(value) !== value) this.coordinates.long++;
      else if (String(value).length > 15) this.coordinates.full++;
    }
    if (mistake && !answer.every(Number.isInteger)) this.answers.fractional++;
    else if (
      mistake &&
      square(mistake.distance.toNumber()) <= answer.length / 4 &&
      !input.points.some((point) => String(point) === String(answer))
    )
      this.answers.rounded++;
    if (severity === "defect" || mistake?.by !== "gap") return;
    if (!mistake.relativeGap) {
      this.uncovered++;
      return;
    }
    const tolerance = toleranceFor(mistake.size);
    this.met.set(tolerance, (this.met.get(tolerance) ?? 0) + 1);
    if (failure.isEveryday)
      this.metAtEverydayScale = mistake.size.max(this.metAtEverydayScale ?? Rational.ZERO);
  }

  toleranceMet(asked: string): Audit["toleranceMet"] {
    const { metAtEverydayScale: everyday, uncovered } = this;
    const rising = [...this.met].sort(([a], [b]) => Number(a) - Number(b));
    if (rising.length === 0) return null;
    let left = rising.reduce((sum, [, count]) => sum + count, 0) / 2;
    const [median] = rising.filter(([, count]) => {
      left -= count;
      return left <= 0;
    })[0];
    const [always] = rising[rising.length - 1];
    return { always, atEverydayScale: everyday ? toleranceFor(everyday) : asked, median, uncovered };
  }

  hints(): string[] {
    const { judged, coordinates, answers } = this;
    const hint = (
      kinds: readonly (FaultKind | "any")[],
      allShare: (failures: Inputs) => boolean,
      rest: string,
    ): string[] => {
      const kind = kinds.find((key) => {
        const failures = this.failures.get(key);
        return failures && failures.count >= LEAST_FAILURES && allShare(failures);
      });
      return kind ? [`Every ${kind === "any" ? "" : `${kind} `}failure has ${rest}.`] : [];
    };
    return [
      ...hint(
        [...REFUSALS, "weights-ignored"],
        ({ unweighted }) => unweighted === 0 && judged.unweighted >= LEAST_FAILURES,
        "weights other than 1. If the subject takes no weights, add --unweighted",
      ),
      ...hint(
        ["any", ...REFUSALS],
        ({ dimensions }) => !dimensions.has(2) && judged.dimensions.has(2),
        "a dimension other than 2. If the subject is not meant for those, add --dim 2, or a range such as --dim 2..20",
      ),
      ...(coordinates.long === 0 && coordinates.full >= LEAST_FAILURES
        ? ["Every wrong answer is a float32. If the subject works in float32, add --precision float32."]
        : []),
      ...(answers.fractional === 0 && answers.rounded >= LEAST_FAILURES
        ? ["Every wrong answer is in whole numbers. If the subject rounds its answers, add --grid 1."]
        : []),
    ];
  }
}
