/**
 * Asks the subject one case, judges the answer, and names the fault.
 *
 * That an answer is wrong is proved. Its kind is a diagnosis, made by experiment where that is possible: the subject
 * is asked the same problem at the origin or at a plain scale, or a problem that only its weights decide.
 */
import { performance } from "node:perf_hooks";
import type { Claim } from "../../claim/definition.js";
import { type Point, pointOf, toNumbers } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import type { Problem } from "../../problem/problem.js";
import { asSent, type Input, problemOf } from "../cases/input.js";
import type { Ask, Reply } from "../subjects/reply.js";
import type { CaseResult, Diagnosis, FailedCase } from "./failure.js";
import { digitsFor, judgeAnswer, type Mistake, type Tolerances } from "./judge.js";
import { isPlainlyRight } from "./plainly-right.js";
import { isEveryday, OMISSIONS, type Omission, restatements } from "./probes.js";
import { nearestOptimum, type Reference, referenceOf } from "./reference.js";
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
  /** Replies that said the subject had changed its arguments. */
  changedArguments = 0;
  private hangs = 0;
  private slowest = 0;
  private readonly witnessed = new Map<string, boolean>();

  constructor(
    private readonly subject: Ask,
    readonly tolerances: Tolerances,
    private readonly stepClaims?: readonly Claim[],
  ) {}

  async examine(input: Input, pace: Pace = "usual"): Promise<CaseResult> {
    const reply = await this.ask(input, pace);
    if (pace === "may be slow" && "fault" in reply && reply.fault === "hang") return "skipped";
    if ("unsupported" in reply) return this.refused(reply.unsupported);
    if ("point" in reply && reply.point.every(Number.isFinite)) return this.judge(input, reply.point);
    const failure: Omit<FailedCase, "severity"> =
      "point" in reply
        ? { input, answer: reply.point, kind: "non-finite", explanation: "The answer is not a finite point." }
        : { input, kind: reply.fault, explanation: reply.explanation, hurried: reply.hurried };
    if (failure.kind === "hang") this.hangs++;
    if (startsOnAnchor(input) && failure.kind !== "hang" && !("lost" in reply))
      return this.refused("x is one of the points, where the formula is 0/0, and the step gave no point");
    return { ...failure, severity: "defect" };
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
    const [problem, x] = [problemOf(input), pointOf(answer)];
    const mistake = judgeAnswer(problem, x, this.tolerances, input.precision);
    if (mistake.status !== "wrong") return mistake.status;
    return {
      input,
      answer,
      mistake,
      size: mistake.size,
      ...(await this.diagnose(input, problem, x, mistake)),
    };
  }

  private referenceOf(problem: Problem): Reference {
    return referenceOf(problem, digitsFor(this.tolerances));
  }

  private async ask(input: Input, pace: Pace): Promise<Reply> {
    const hurries = pace === "may hurry" && this.hasReplied && this.hangs >= HURRY.afterHangs;
    const within = Math.ceil(Math.max(HURRY.least, HURRY.timesSlowest * this.slowest));
    const began = performance.now();
    const reply = await this.subject(asSent(input), hurries ? within : undefined);
    if ("point" in reply && reply.changedArguments) this.changedArguments++;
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
  private async diagnose(
    input: Input,
    problem: Problem,
    x: Point,
    mistake: Mistake,
  ): Promise<Diagnosis & Pick<FailedCase, "isEveryday">> {
    if (mistake.by === "distance") {
      return {
        kind: "far-from-optimum",
        severity: "inaccuracy",
        explanation: "The gap is within its tolerance, but the distance is not.",
      };
    }
    const reference = this.referenceOf(problem);
    const optimum = nearestOptimum(reference, x);
    for (const omission of OMISSIONS) {
      const fits = (other: Input): boolean => this.solves(other, x, optimum);
      const readings = omission.readings(input);
      if (readings.length > 0 && (await this.omits(omission, problem.dimension)) && readings.some(fits))
        return { kind: omission.kind, severity: "defect", explanation: omission.explanation };
    }
    const whole = { ...input, incomplete: undefined };
    if (input.incomplete && (await this.retry(whole)) === "right") {
      const explanation = "It is right once the points with missing coordinates are taken out.";
      return { kind: "missing-mishandled", severity: "defect", explanation };
    }
    const isOnGrid = this.tolerances.grid !== undefined;
    const everyday = isEveryday(input, toNumbers(optimum), reference.typical);
    let isDefect = looksDefective(problem, x, reference, mistake);
    let cause: Omit<Diagnosis, "severity"> | undefined;
    for (const { input: restated, ...diagnosis } of restatements(
      input,
      toNumbers(optimum),
      reference.typical,
      isOnGrid,
    )) {
      const again = await this.retry(restated);
      // At other sizes, an error that is mild once they are plain comes from an absolute tolerance.
      if (again && again !== "defective" && !everyday) isDefect = false;
      if (again !== "right") continue;
      cause = diagnosis;
      break;
    }
    const severity = isDefect ? "defect" : "inaccuracy";
    return {
      ...(cause ?? symptomOf(problem, x, reference, mistake, isDefect)),
      severity,
      isEveryday: everyday,
    };
  }

  /** How the subject does on a plainer form of a case, if it gives a finite answer. */
  private async retry(input: Input): Promise<"right" | "inaccurate" | "defective" | undefined> {
    const x = await this.finiteAnswer(input);
    if (!x) return undefined;
    const problem = problemOf(input);
    const found = judgeAnswer(problem, x, this.tolerances, input.precision);
    if (found.status === "right") return "right";
    return found.status === "wrong" && looksDefective(problem, x, this.referenceOf(problem), found)
      ? "defective"
      : "inaccurate";
  }

  /** Whether x is an answer to the other input rather than to the one whose optimum is given. */
  private solves(other: Input, x: Point, optimum: Point): boolean {
    return isNearer(x, nearestOptimum(this.referenceOf(problemOf(other)), x), optimum, AT_OTHER_OPTIMUM);
  }

  /** One answer can fit the wrong problem by chance, so the subject must do the same on a plain input. */
  private async omits({ kind, witness, readings }: Omission, dimension: number): Promise<boolean> {
    const key = `${kind} ${dimension}`;
    if (!this.witnessed.has(key)) {
      const input = witness(dimension);
      const x = await this.finiteAnswer(input);
      this.witnessed.set(
        key,
        x !== undefined && this.solves(readings(input)[0], x, pointOf(input.points[0])),
      );
    }
    return this.witnessed.get(key) === true;
  }
}
