/**
 * Asks the subject one case, judges the answer, and names the fault.
 *
 * That an answer is wrong is proved. Its kind is a diagnosis, made by experiment where that is possible: the subject
 * is asked the same problem at the origin or at an everyday scale, or a problem that only its weights decide.
 */
import { type Point, pointOf, squaredDistance, toNumbers } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { convexHull } from "../../weber/convex-hull.js";
import { Problem } from "../../weber/problem.js";
import type { FaultKind } from "../audit-format.js";
import type { Input } from "../cases/input.js";
import type { Ask, Reply } from "../subjects/reply.js";
import { digitsFor, judgeAnswer, type Mistake, type Tolerances } from "./judge.js";
import { isPlainlyRight } from "./plainly-right.js";
import { OMISSIONS, type Omission, restatements } from "./probes.js";
import { nearestOptimum, type Truth, truthOf } from "./truth.js";

interface Diagnosis {
  readonly kind: FaultKind;
  readonly explanation: string;
}

export interface Finding extends Diagnosis {
  readonly input: Input;
  readonly answer?: readonly number[];
  readonly mistake?: Mistake;
  /** A hang that was not given the whole timeout. */
  readonly hurried?: boolean;
}

type Outcome = Finding | "right" | "undecided";

/** An answer counts as being on an anchor, or at another problem's optimum, when it is this much nearer to that. */
const ON_ANCHOR = Rational.of(1, 10_000);
const AT_OTHER_OPTIMUM = Rational.of(1, 10);

/**
 * Once a subject is known to hang, waiting out each timeout would leave no time for other faults. So after a few
 * hangs it gets a multiple of its slowest reply, and at least some milliseconds.
 */
const HURRY = { afterHangs: 3, timesSlowest: 5, least: 100 };

const problemOf = ({ points, weights }: Input): Problem => Problem.ofDoubles(points, weights);

function isNearer(x: Point, near: Point, far: Point, ratio: Rational): boolean {
  return squaredDistance(x, near).compare(squaredDistance(x, far).mul(ratio.pow(2))) < 0;
}

export class Examiner {
  /** Hangs and deaths so far, and the milliseconds that they cost. */
  readonly losses = { count: 0, time: 0 };
  /** Whether the subject has ever replied, even with an error. */
  hasReplied = false;
  private hangs = 0;
  private slowest = 0;
  private readonly witnessed = new Map<string, boolean>();

  constructor(
    private readonly subject: Ask,
    readonly tolerances: Tolerances,
  ) {}

  async examine(input: Input, { mayHurry = false } = {}): Promise<Outcome> {
    const reply = await this.ask(input, mayHurry);
    if ("fault" in reply) {
      if (reply.fault === "hang") this.hangs++;
      return { input, kind: reply.fault, explanation: reply.explanation, hurried: reply.hurried };
    }
    const answer = reply.point;
    if (!answer.every(Number.isFinite)) {
      return { input, answer, kind: "non-finite", explanation: "The answer is not a finite point." };
    }
    const { gap, distance } = this.tolerances;
    if (!distance && isPlainlyRight(input, answer, gap)) return "right";
    const [problem, x] = [problemOf(input), pointOf(answer)];
    const mistake = judgeAnswer(problem, x, this.tolerances);
    if (mistake.status !== "wrong") return mistake.status;
    return { input, answer, mistake, ...(await this.diagnose(input, problem, x, mistake)) };
  }

  private truthOf(problem: Problem): Truth {
    return truthOf(problem, digitsFor(this.tolerances));
  }

  private async ask(input: Input, mayHurry: boolean): Promise<Reply> {
    const hurries = mayHurry && this.hasReplied && this.hangs >= HURRY.afterHangs;
    const within = Math.ceil(Math.max(HURRY.least, HURRY.timesSlowest * this.slowest));
    const began = performance.now();
    const reply = await this.subject(input, hurries ? within : undefined);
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
    const reply = await this.ask(input, true);
    return "point" in reply && reply.point.every(Number.isFinite) ? pointOf(reply.point) : undefined;
  }

  /** The first diagnosis that fits. Causes come before symptoms. */
  private async diagnose(input: Input, problem: Problem, x: Point, mistake: Mistake): Promise<Diagnosis> {
    if (mistake.by === "distance") {
      return {
        kind: "far-from-optimum",
        explanation: "The gap is within its tolerance, but the distance is not.",
      };
    }
    const truth = this.truthOf(problem);
    const optimum = nearestOptimum(truth, x);
    for (const omission of OMISSIONS) {
      const fits = (other: Input): boolean => this.solves(other, x, optimum);
      const readings = omission.readings(input);
      if (readings.length > 0 && (await this.omits(omission, problem.dimension)) && readings.some(fits))
        return { kind: omission.kind, explanation: omission.explanation };
    }
    for (const { input: restated, kind, explanation } of restatements(
      input,
      toNumbers(optimum),
      truth.typical,
    )) {
      const answer = await this.finiteAnswer(restated);
      if (answer && judgeAnswer(problemOf(restated), answer, this.tolerances).status === "right")
        return { kind, explanation };
    }
    return symptomOf(problem, x, optimum, truth, mistake);
  }

  /** Whether x is an answer to the other input rather than to the one whose optimum is given. */
  private solves(other: Input, x: Point, optimum: Point): boolean {
    return isNearer(x, nearestOptimum(this.truthOf(problemOf(other)), x), optimum, AT_OTHER_OPTIMUM);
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

function symptomOf(problem: Problem, x: Point, optimum: Point, truth: Truth, { leeway }: Mistake): Diagnosis {
  const stuckOn = problem.anchors.findIndex(
    (anchor, j) => !truth.optimum.anchors.includes(j) && isNearer(x, anchor, optimum, ON_ANCHOR),
  );
  if (stuckOn >= 0) {
    const where = problem.indexOf(x) === stuckOn ? "" : "all but on ";
    return {
      kind: "stuck-on-anchor",
      explanation: `The answer is ${where}anchor ${problem.numberOf(stuckOn)}, which is not optimal.`,
    };
  }
  // Rounding alone takes a point out of a flat hull, so it must be farther out than that.
  if (
    convexHull(problem)
      .taxicabDistance(x)
      .compare(leeway.mul(Rational.of(problem.dimension))) > 0
  ) {
    return { kind: "outside-hull", explanation: "The answer is outside the convex hull of the points." };
  }
  return { kind: "stopped-early", explanation: "The answer is among the points, but short of the optimum." };
}
