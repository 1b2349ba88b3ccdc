/**
 * Asks the subject one case, judges the answer, and names the fault.
 *
 * That an answer is wrong is proved. Its kind is a diagnosis, made by experiment where that is possible: the subject
 * is asked the same problem at the origin or at a plain scale, or a problem that only its weights decide.
 */
import { performance } from "node:perf_hooks";
import type { Claim } from "../../claim/definition.js";
import { type Point, pointOf } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { asSent, type Input, problemOf } from "../cases/input.js";
import type { Ask, Reply } from "../subjects/reply.js";
import type { CaseResult, Diagnosis, FailedCase } from "./failure.js";
import { type AnswerStatus, digitsFor, judgeAnswer, type Mistake, type Tolerances } from "./judge.js";
import { isPlainlyRight } from "./plainly-right.js";
import { hasEverydaySizes, OMISSIONS, type Omission, restatements } from "./probes.js";
import { nearestOptimum, referenceOf } from "./reference.js";
import { judgeStep, startsOnAnchor } from "./step-judge.js";
import { isNearer, looksDefective, symptomOf } from "./symptoms.js";

/** An answer counts as being at another problem's optimum when it is this much nearer to that. */
const AT_OTHER_OPTIMUM = Rational.of(1, 10);

/**
 * Once a subject is known to hang, waiting out each timeout would leave no time for other faults. So after a few
 * hangs it gets a multiple of its slowest reply, and at least some milliseconds.
 */
const HURRY = { afterHangs: 3, timesSlowest: 5, least: 100 };

/** Where the subject may be slow, a timeout is no fault, and says nothing of how long other cases should take. */
export type Pace = "usual" | "may hurry" | "may be slow";

export class Examiner {
  /** Hangs and deaths so far, and the milliseconds that they cost. */
  readonly losses = { count: 0, time: 0 };
  /** Whether the subject has ever replied, even with an error. */
  hasReplied = false;
  /** Why the first unsupported case was so. */
  firstRefusal?: string;
  /** Whether a reply has said that the subject changed its arguments. */
  changedArguments = false;
  private hangs = 0;
  private slowest = 0;
  private readonly witnessed: Record<string, boolean> = {};

  constructor(
    private readonly subject: Ask,
    readonly tolerances: Tolerances,
    private readonly stepClaims?: readonly Claim[],
  ) {}

  async examine(input: Input, pace: Pace = "usual"): Promise<CaseResult> {
    const reply = await this.ask(input, pace);
    if ("unsupported" in reply) return this.refused(reply.unsupported);
    if ("point" in reply && reply.point.every(Number.isFinite)) return this.judge(input, reply.point);
    const failure: Omit<FailedCase, "input" | "severity"> =
      "point" in reply
        ? { answer: reply.point, kind: "non-finite", explanation: "The answer is not a finite point." }
        : { kind: reply.fault, ...reply };
    if (failure.kind === "hang") {
      if (pace === "may be slow") return "skipped";
      this.hangs++;
    } else if (startsOnAnchor(input) && !("lost" in reply))
      return this.refused("x is one of the points, where the formula is 0/0, and the step gave no point");
    return { ...failure, input, severity: "defect" };
  }

  private refused(reason: string): CaseResult {
    this.firstRefusal ??= reason;
    return "unsupported";
  }

  private async judge(input: Input, answer: readonly number[]): Promise<CaseResult> {
    if (input.x) {
      if (!this.stepClaims) throw new Error("a step cannot be judged without its claims");
      return judgeStep(this.stepClaims, input, input.x, answer);
    }
    const { gap, distance } = this.tolerances;
    if (!distance && isPlainlyRight(input, answer, gap)) return "right";
    const mistake = judgeAnswer(problemOf(input), pointOf(answer), this.tolerances, input.precision);
    if (mistake.status !== "wrong") return mistake.status;
    return { input, answer, mistake, size: mistake.size, ...(await this.diagnose(input, mistake)) };
  }

  private async ask(input: Input, pace: Pace): Promise<Reply> {
    const hurries = pace === "may hurry" && this.hasReplied && this.hangs >= HURRY.afterHangs;
    const within = Math.ceil(Math.max(HURRY.least, HURRY.timesSlowest * this.slowest));
    const began = performance.now();
    const reply = await this.subject(asSent(input), hurries ? within : undefined);
    if ("point" in reply && reply.changedArguments) this.changedArguments = true;
    if (pace === "may be slow") return reply;
    if ("fault" in reply && reply.lost !== undefined) {
      this.losses.count++;
      this.losses.time += reply.lost;
    } else {
      this.hasReplied = true;
      this.slowest = Math.max(this.slowest, performance.now() - began);
    }
    return reply;
  }

  private async finiteAnswer(input: Input): Promise<Point | undefined> {
    const reply = await this.ask(input, "may hurry");
    return "point" in reply && reply.point.every(Number.isFinite) ? pointOf(reply.point) : undefined;
  }

  /** The first diagnosis that fits. Causes come before symptoms. */
  private async diagnose(input: Input, mistake: Mistake): Promise<Omit<FailedCase, "input">> {
    if (mistake.by === "distance") {
      return {
        kind: "far-from-optimum",
        severity: "inaccuracy",
        explanation: "The gap is within its tolerance, but the distance is not.",
      };
    }
    const { problem, x, nearest } = mistake;
    for (const omission of OMISSIONS) {
      const fits = (other: Input): boolean => this.solves(other, x, nearest);
      const readings = omission.readings(input);
      if (readings.length > 0 && (await this.omits(omission, problem.dimension)) && readings.some(fits))
        return { kind: omission.kind, severity: "defect", explanation: omission.explanation };
    }
    if (input.incomplete && (await this.retry({ ...input, incomplete: undefined }))?.status === "right") {
      const explanation = "It is right once the points with missing coordinates are taken out.";
      return { kind: "missing-mishandled", severity: "defect", explanation };
    }
    const isEveryday = hasEverydaySizes(input, mistake);
    let isDefect = looksDefective(mistake);
    let cause: Diagnosis | undefined;
    for (const { input: restated, ...diagnosis } of restatements(input, mistake, this.tolerances)) {
      const again = await this.retry(restated);
      // At other sizes, an error that is mild once they are plain comes from an absolute tolerance.
      if (again && !isEveryday) isDefect &&= again.status === "wrong" && looksDefective(again);
      if (again?.status !== "right") continue;
      cause = diagnosis;
      break;
    }
    return {
      ...(cause ?? symptomOf(mistake, isDefect)),
      severity: isDefect ? "defect" : "inaccuracy",
      isEveryday,
    };
  }

  /** How the subject does on a plainer form of a case, if it gives a finite answer. */
  private async retry(input: Input): Promise<AnswerStatus | undefined> {
    const x = await this.finiteAnswer(input);
    return x && judgeAnswer(problemOf(input), x, this.tolerances, input.precision);
  }

  /** Whether x is an answer to the other input rather than to the one whose optimum is given. */
  private solves(other: Input, x: Point, optimum: Point): boolean {
    const reference = referenceOf(problemOf(other), digitsFor(this.tolerances));
    return isNearer(x, nearestOptimum(reference, x), optimum, AT_OTHER_OPTIMUM);
  }

  /** One answer can fit the wrong problem by chance, so the subject must do the same on a plain input. */
  private async omits({ kind, witness, readings }: Omission, dimension: number): Promise<boolean> {
    const key = `${kind} ${dimension}`;
    if (!(key in this.witnessed)) {
      const input = witness(dimension);
      const x = await this.finiteAnswer(input);
      this.witnessed[key] = x !== undefined && this.solves(readings(input)[0], x, pointOf(input.points[0]));
    }
    return this.witnessed[key];
  }
}
