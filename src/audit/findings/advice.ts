/** What the failures of a run say about the options: which to add, and what tolerance the subject does meet. */

import { cumsum, sort, sum } from "d3-array";
import { formatDigits } from "../../numbers/decimal.js";
import { square } from "../../numbers/portable.js";
import { Rational } from "../../numbers/rational.js";
import type { Audit, FaultKind } from "../audit-format.js";
import { PLANAR, WEIGHTED } from "../cases/features.js";
import type { FailedCase } from "../judge/failure.js";
import { countOf, type FeatureClass, type Filter } from "./feature-groups.js";
import type { KindTally } from "./kind-tally.js";

/** With fewer failures, what they share may be chance. */
const LEAST_FAILURES = 3;
/** The ways in which a subject shows that it was never meant for an input. */
const REFUSALS: readonly FaultKind[] = ["crash", "misshapen"];
/** A tolerance that is met only just could leave a case undecided. */
const ROOM = Rational.of(101, 100);

const toleranceFor = (size: Rational): string => formatDigits(size.mul(ROOM), 1, "up");

export class Advice {
  /** Inaccuracies, counted by the tolerance of one digit that they meet. */
  private readonly met = new Map<string, number>();
  private metAtEverydayScale?: Rational;
  private uncovered = 0;
  /** Coordinates of wrong answers: those that no float32 holds, and those that fill one. */
  private readonly coordinates = { long: 0, full: 0 };
  /** Wrong answers with a fraction, and those in whole numbers that rounding could have put beside the optimum. */
  private readonly answers = { fractional: 0, rounded: 0 };

  note({ input, mistake, severity, isEveryday, answer = [] }: FailedCase): void {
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
    if (isEveryday) this.metAtEverydayScale = mistake.size.max(this.metAtEverydayScale ?? Rational.ZERO);
  }

  toleranceMet(asked: string): Audit["toleranceMet"] {
    const { metAtEverydayScale: everyday, uncovered } = this;
    const rising = sort(this.met, ([tolerance]) => Number(tolerance));
    if (rising.length === 0) return null;
    const half = sum(this.met.values()) / 2;
    const [median] = rising[cumsum(rising, ([, count]) => count).findIndex((count) => count >= half)];
    const [always] = rising[rising.length - 1];
    return { always, atEverydayScale: everyday ? toleranceFor(everyday) : asked, median, uncovered };
  }

  /** `seen` has the failures among the `judged` cases. A hint that does not apply is `false`. */
  hints(seen: readonly KindTally[], judged: readonly FeatureClass[]): (string | false)[] {
    const { coordinates, answers } = this;
    /** For the first of these kinds whose failures are none of the `spared` cases, if enough of those were judged. */
    const hint = (kinds: readonly string[], spared: Filter, least: number, rest: string): string | false => {
      const kind = kinds.find((name) => {
        const failures = seen.flatMap(({ worst, classes }) =>
          name === "any" || name === worst.kind ? classes : [],
        );
        return countOf(failures) >= LEAST_FAILURES && countOf(failures, spared) === 0;
      });
      return (
        !!kind &&
        countOf(judged, spared) >= least &&
        `Every ${kind === "any" ? "" : `${kind} `}failure has ${rest}.`
      );
    };
    return [
      hint(
        [...REFUSALS, "weights-ignored"],
        { excluded: [WEIGHTED] },
        LEAST_FAILURES,
        "weights other than 1. If the subject takes no weights, add --unweighted",
      ),
      hint(
        ["any", ...REFUSALS],
        { shared: PLANAR },
        1,
        "a dimension other than 2. If the subject is not meant for those, add --dim 2, or a range such as --dim 2..20",
      ),
      coordinates.long === 0 &&
        coordinates.full >= LEAST_FAILURES &&
        "Every wrong answer is a float32. If the subject works in float32, add --precision float32.",
      answers.fractional === 0 &&
        answers.rounded >= LEAST_FAILURES &&
        "Every wrong answer is in whole numbers. If the subject rounds its answers, add --grid 1.",
    ];
  }
}
