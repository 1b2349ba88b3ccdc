/**
 * From the closest calls toward a counterexample, or toward a bound's best value. One climb takes a start uphill by an
 * evolution strategy, jumps (to one more anchor, say), and goes on while jumps help. Then another start is taken.
 *
 * A bound often has a plateau: a wide range of cases with one value, which draws most ascents. While nothing beats
 * it, new ascents keep off it, and most of the effort goes to many small starts, which are quick to climb.
 */
import fc from "fast-check";
import { numbered, type Variable } from "../../claim/given.js";
import type { Case } from "../../generators/case.js";
import type { Draw } from "../../generators/draw.js";
import { mergedAway } from "../../generators/shrink-shape.js";
import { bySlack } from "../../numbers/real/truth.js";
import type { Candidates } from "./candidates.js";
import { DEGENERATE_STARTS } from "./degeneracy.js";
import { evolving } from "./evolution.js";
import { jumped } from "./jumps.js";
import { isClimbable, neighbourhoodOf, type Part } from "./neighbourhood.js";
import {
  type Aim,
  byScore,
  FAILING,
  gains,
  isLevel,
  type Judged,
  OUTSIDE,
  type Scored,
  scored,
  scoreOf,
  smoothScore,
  tieAt,
  WORST,
} from "./score.js";

const MOST_STARTS = 200;
/** Climbs take turns to start from these numbers of anchors. A small case is quick to climb, and a large one has more ways up. */
const START_SIZES = [
  [1, 4],
  [1, Infinity],
  [9, 16],
  [5, 8],
];
/** A bound spends this share of its effort on new starts, and the rest on the best that they reached. */
const EXPLORING = 0.4;
/**
 * A bound gets a fresh small start in every other round, and `offPlateau` of them in each while a plateau leads. It is
 * the best of some `draws`, and its size may grow by up to so many `steps`.
 */
const SMALL = { offPlateau: 6, draws: 8, anchors: 4, steps: 3 };
/** Of more anchors than this, some are chosen to move. */
const MOST_MOVING = 24;
/** As shares of the problem's size. */
const STRIDE = { first: 0.1, small: 0.3, afterJump: 0.03, finer: 0.01 };
const FIRST_TOLERANCE = { claim: 0.05, bound: 0.001 };
/** After a jump that did not help, the tolerance is divided by `factor`, so many times at most. */
const REFINING = { factor: 8, times: 2 };

export class Climb {
  /** The kinds of degenerate case that have led to a tie so far. */
  private readonly shunned: number[] = [];
  private starts: Judged[] = [];
  /** The best that an ascent reached. */
  private leader?: Scored;
  /** For a bound: the best value that several cases of one generation have shared. */
  private plateau?: Scored;
  private hasBegun = false;
  private readonly variables: readonly Variable<unknown>[];

  constructor(
    private readonly candidates: Candidates,
    private readonly draw: Draw,
  ) {
    this.variables = numbered(candidates.claim.variables);
  }

  /** The cases tried. Those that only showed that there is nothing to climb, or that it costs too much, are no climb. */
  get count(): number {
    return this.hasBegun ? this.candidates.count : 0;
  }

  /** A case that was judged anyway, as a place to start from. */
  offer(judged: Judged): void {
    if (scoreOf(judged) === WORST || !isClimbable(judged.value)) return;
    this.starts.push(judged);
    if (this.starts.length > 2 * MOST_STARTS) this.starts = this.ranked().slice(0, MOST_STARTS);
  }

  /** Yields what each ascent reached. Every other climb is from one of `first`. The `others` are offered. */
  *run(first: readonly Case[], others: readonly Case[]): Generator<Judged> {
    const { candidates } = this;
    const { goal } = candidates.claim;
    const own = first
      .filter(isClimbable)
      .map((value) => candidates.judged(value))
      .filter(({ score }) => score !== WORST);
    for (const value of others.filter(isClimbable)) this.offer(candidates.judged(value));
    const tolerance = FIRST_TOLERANCE[goal ? "bound" : "claim"];
    for (let round = 0, ways = this.draw.integer(0, 999); !candidates.isSpent; round++) {
      const plateau = isLevel(this.leader, this.plateau) ? this.plateau : undefined;
      const hasExplored = candidates.used > EXPLORING || own.length + this.starts.length === 0;
      if (goal && this.leader && hasExplored) {
        yield* this.climb(this.leader, {}, tolerance / REFINING.factor, STRIDE.finer);
        if (!plateau) continue;
      }
      for (let more = plateau ? SMALL.offPlateau : round % 2; goal && more > 0; more--) {
        const small = !candidates.isSpent && this.smallStart(round);
        if (small) yield* this.climb(small, { plateau }, tolerance, STRIDE.small);
      }
      const way = round % 3 === 2 ? undefined : ways++;
      const sampled = round % 2 === 1 || own.length === 0 ? this.takeStart(round, way) : undefined;
      const start = sampled ?? own[(round >> 1) % own.length];
      if (!start || (round === 0 && !candidates.canAfford(start.value))) return;
      this.hasBegun = true;
      const isWary = !goal && way !== undefined && this.matters(start, "start", [], way);
      const shunned = this.shunned.concat(isWary ? DEGENERATE_STARTS : []);
      yield* this.climb(start, { way, plateau, shunned }, tolerance, STRIDE.first);
    }
  }

  private ranked(way?: number): Scored[] {
    return this.starts
      .map((start) => scored(start, { way, shunned: "all", plateau: this.plateau }))
      .sort(byScore);
  }

  /** A fresh case of a few anchors: in the plane at first, and larger as the rounds go by. */
  private smallStart(round: number): Scored | undefined {
    const { candidates, draw } = this;
    const steps = draw.smallish(0, Math.min(round >> 1, SMALL.steps));
    const dimension = Math.min(Math.max(2 + (steps >> 1), draw.size.minDimension), draw.size.maxDimension);
    const maxAnchors = Math.min(SMALL.anchors + steps, draw.size.maxAnchors);
    let drawn: Case[];
    try {
      const source = candidates.claim.cases({ minDimension: dimension, maxDimension: dimension, maxAnchors });
      drawn = fc.sample(source, { seed: draw.integer(0, 1e9), numRuns: SMALL.draws });
    } catch {
      // The claim's kinds of case need more room.
      return undefined;
    }
    return drawn
      .filter(isClimbable)
      .map((value) => candidates.judged(value, { plateau: this.plateau }))
      .sort(byScore)
      .find(({ score }) => score.untried === 0);
  }

  /** One of the closest calls. */
  private takeStart(round: number, way?: number): Judged | undefined {
    const ranked = this.ranked(way);
    const [least, most] = START_SIZES[round % START_SIZES.length];
    const fitting = ranked.filter(({ value }) => {
      const { length } = value.problem.anchors;
      return least <= length && length <= most;
    });
    const [start] = this.draw.shuffle((fitting.length > 0 ? fitting : ranked).slice(0, 2 + 4 * round));
    this.starts = ranked.filter((other) => other !== start);
    return start;
  }

  /** It jumps while that helps. When it does not, it goes on more finely. */
  private *climb(start: Judged, aim: Aim, tolerance: number, stride: number): Generator<Judged> {
    const isPolishing = stride === STRIDE.finer;
    // Judged afresh, so that every climb uses up some effort.
    let best = this.candidates.judged(start.value, aim);
    let from = best;
    for (let misses = 0, isFirst = true; !this.candidates.isSpent; isFirst = false) {
      const top = this.ascend(from, aim, tolerance, stride);
      const isMiss = from !== best && !gains(top, best, tolerance);
      if (byScore(top, best) < 0 || isFirst) {
        best = top;
        if (top !== from && isClimbable(top.value) && (!this.leader || byScore(top, this.leader) < 0))
          this.leader = top;
        yield top;
      }
      const tie = tieAt(top, aim, 4);
      if (tie !== undefined && tie >= 0) this.shunned.push(tie);
      if (tie !== undefined || !isClimbable(best.value) || (isFirst && top === from && !isPolishing)) return;
      if (!isMiss) [from, stride] = [this.jumpFrom(best, aim), STRIDE.afterJump];
      else if (++misses > REFINING.times || (start.claim.goal && !isPolishing)) return;
      else [from, tolerance, stride] = [best, tolerance / REFINING.factor, STRIDE.finer];
    }
  }

  /** Of a few jumps, one that changes the score and keeps to the hypothesis, if there is one. */
  private jumpFrom(from: Judged, aim: Aim): Scored {
    const { draw, variables } = this;
    const all = draw.list(3, () =>
      this.candidates.tried(jumped(draw, from.value, variables), from.value, aim),
    );
    const jumps = [...all.filter((one) => bySlack(scoreOf(one), scoreOf(from)) !== 0), ...all];
    return jumps.find(({ score }) => score.untried < OUTSIDE) ?? jumps[0];
  }

  /** Until the score stalls. After a failure it goes on a little, so that the failure survives the shrinker's rounding. */
  private ascend(from: Scored, aim: Aim, tolerance: number, stride: number): Scored {
    const { candidates, draw, variables } = this;
    const origin = from.value;
    if (from.score === WORST || !isClimbable(origin)) return from;
    const moving = draw.shuffle([...origin.problem.anchors.keys()]).slice(0, MOST_MOVING);
    const parts = (["anchors", "weights", "start", ...variables.keys()] as const).filter((part) =>
      this.matters(from, part, moving, aim.way),
    );
    const around = neighbourhoodOf(origin, variables, parts, moving);
    const evolution = evolving(draw, around.size, stride);
    // In generations without a gain.
    const patience = (stride === STRIDE.finer ? 40 : 8) + 0.3 * around.size;
    const isTied = (judged?: Judged): boolean => judged !== undefined && tieAt(judged, aim) !== undefined;
    let [top, lastGain]: (Scored | undefined)[] = [];
    let order: number[] = [];
    for (let idle = 0, failing = 0; around.size > 0 && idle < patience && failing < 2 * patience; idle++) {
      if (failing === 0 && (candidates.isSpent || isTied(top))) break;
      const generation = evolution
        .next(order)
        .value.map((offsets) => candidates.tried(around.caseAt(offsets), origin, aim));
      const scores = generation.map((one) => smoothScore(one, tolerance));
      order = [...generation.keys()].sort((i, j) => bySlack(scores[i], scores[j]));
      top = [top ?? [], generation].flat().reduce((a, b) => (byScore(b, a) < 0 ? b : a));
      const isFlat = generation.filter((one) => isLevel(one, top)).length > 2;
      if (isFlat && !(this.plateau && byScore(this.plateau, top) <= 0)) this.plateau = top;
      if (!lastGain || gains(top, lastGain, tolerance)) [lastGain, idle] = [top, 0];
      if (top.score.untried === FAILING) failing++;
    }
    if (!top || byScore(top, from) >= 0) return from;
    return isTied(top) ? top : this.pruned(top, aim, tolerance);
  }

  /** Without the anchors that do not help. */
  private pruned(top: Scored, aim: Aim, tolerance: number): Scored {
    const { candidates } = this;
    let fewest = top;
    for (let j = Math.min(top.value.problem.anchors.length, MOST_MOVING) - 1; j >= 0; j--) {
      if (candidates.isSpent) break;
      const fewer = candidates.tried(mergedAway(fewest.value, j), top.value, aim);
      if (!gains(top, fewer, 0.3 * tolerance)) fewest = fewer;
    }
    return fewest;
  }

  /** A part stays put if it changes nothing, or if the hypothesis pins it, as it may pin weights that must be equal. */
  private matters(from: Judged, part: Part, moving: readonly number[], way?: number): boolean {
    const around = neighbourhoodOf(from.value, this.variables, [part], moving);
    const { untried, margin } = scoreOf(from, { way });
    for (let tries = 0; tries < 4 && around.size > 0; tries++) {
      const offsets = this.draw.list(around.size, () => this.draw.bell() / (4 << (3 * tries)));
      const { score } = this.candidates.tried(around.caseAt(offsets), from.value, { way });
      if (score !== WORST)
        return score.untried !== untried || Math.abs(score.margin - margin) > 1e-9 * Math.abs(margin);
    }
    return false;
  }
}
