/** The search among thin problems: add zeros until no more will come, let a few go, move, and try again from there. */

import type { Draw } from "../../generators/draw.js";
import { dot, lengthOf } from "../../numbers/linear-algebra.js";
import type { CentredProblem } from "../../weiszfeld/preimages/height-curve.js";
import { between, wobble } from "../moves.js";
import type { Shape } from "../search.js";
import { Limit, type Probe } from "./limit.js";
import { flattened, levelled, plantedCentred, type ThinStart, withMirror, withTwin } from "./problems.js";
import { gapFrom, type Held, Linearisation, Walker } from "./steps.js";
import { FAINTEST, firmer, firmnessOf, strengthOf, towardsMark, withZeroAtMark } from "./zeros.js";

/** How many marks in a row may fail to become zeros, and how many shakes in a row may gain nothing. */
const MARKS = 4;
const SHAKES = 10;
/** A shake lets go of at most this many zeros, and then takes this many steps. */
const SHAKE = { zeros: 3, steps: 5 };
/** Steps that firm up a problem on the way, and at the end. */
const FIRMING = { routine: 15, last: 300 };

export interface Found extends Held {
  /** The least that the lift stands above its noise, beside any of the zeros. */
  readonly firmness: number;
}

const lead = (a: Found, b: Found): number => a.zeros.length - b.zeros.length;

export class ThinSearch extends Walker {
  /** It visits about `budget` problems. */
  constructor(
    private readonly draw: Draw,
    private readonly budget: number,
  ) {
    super();
  }

  /** The problem with the most zeros, and of those the firmest. k is at least 2. `from` has no larger k or m − k. */
  best(shape: Shape, from?: CentredProblem): Found | undefined {
    const given = from && flattened(from);
    let best: Found | undefined;
    for (; this.cases < this.budget; this.cases++) {
      let start = given?.zeros.length ? given : plantedCentred(this.draw, shape);
      while (start.zeros[0].u.length < shape.k - 1) start = withMirror(this.draw, start);
      while (start.centred.offsets.length < shape.m) start = withTwin(this.draw, start);
      const first = this.believed(start);
      const found = first && this.improved(first);
      if (found && (!best || (lead(found, best) || found.firmness - best.firmness) > 0)) best = found;
    }
    return best && (this.firmed(best, Math.min(FIRMING.last, this.budget / 20)) ?? best);
  }

  private improved(start: Found): Found {
    let best = this.grown(start);
    for (let shakes = 0; shakes < SHAKES && this.cases < this.budget; shakes++) {
      const shaken = this.shaken(best);
      const next = shaken && this.grown(shaken);
      if (!next || lead(next, best) < 0) continue;
      if (lead(next, best) > 0) shakes = -1;
      best = next;
    }
    return best;
  }

  private grown(start: Found): Found {
    let best = start;
    for (let failures = 0; failures < MARKS && this.cases++ < this.budget; failures++) {
      const marked = this.marked(best);
      const more = marked && withZeroAtMark(this, marked);
      const next = more && this.firmed(more, FIRMING.routine);
      if (next) [best, failures] = [next, -1];
    }
    return best;
  }

  /** Holds fewer zeros, and walks off in a random direction. */
  private shaken(start: Found): Found | undefined {
    const { draw } = this;
    const lost = draw.integer(0, Math.min(SHAKE.zeros, start.zeros.length - 1));
    let held: Held = { ...start, zeros: draw.shuffle(start.zeros).slice(lost) };
    const direction = new Linearisation(held).emptyRow().map(() => draw.bell());
    for (let round = 0, stride = 0.5; round < SHAKE.steps; round++) {
      const from = new Linearisation(held);
      const next = this.advance(
        from,
        from.solve({ row: [...direction], value: lengthOf(direction) }),
        stride,
      );
      if (next) held = next;
      else stride /= 2;
    }
    return this.firmed(held, FIRMING.routine);
  }

  /** Of a few random pairs of marks, the one whose zero seems nearest. */
  private marked(held: Held): Held | undefined {
    let [best, shortest]: [Held | undefined, number] = [undefined, Infinity];
    for (let tries = 0; tries < 6; tries++) {
      const marks = [this.mark(held), this.mark(held)].flatMap((mark) => mark ?? []);
      if (marks.length < 2) break;
      const length = lengthOf(towardsMark({ ...held, marks }).step);
      if (length < shortest) [best, shortest] = [{ ...held, marks }, length];
    }
    return best;
  }

  /** A place on the continuum, around a zero or an anchor, that is no zero yet. */
  private mark({ limit, zeros }: Held): Probe | undefined {
    const { draw } = this;
    for (let tries = 0; tries < 30; tries++) {
      const [zero, offset] = [draw.pick(zeros), draw.pick(limit.centred.offsets)];
      const t = (draw.oneIn(4) ? dot(offset, offset) : zero.t) * wobble(draw, between(draw, 0.05, 2));
      const probe = limit.probe(t, zero.u);
      if (!probe || !(probe.h < 0 && strengthOf(probe) > FAINTEST)) continue;
      if (zeros.every((other) => Math.abs(gapFrom(other, probe)) > 1e-3)) return probe;
    }
    return undefined;
  }

  private firmed(held: Held, rounds: number): Found | undefined {
    const { limit, zeros } = firmer(this, held, rounds);
    return this.believed({ centred: limit.centred, zeros });
  }

  /** The problem, if its lift changes sign at each of these places by more than rounding could explain. */
  private believed({ centred, zeros: places }: ThinStart): Found | undefined {
    const limit = new Limit(levelled(centred));
    const zeros = places.flatMap(({ t, u }) => limit.probe(t, u) ?? []);
    const held = zeros.length === places.length && this.corrected({ limit, zeros, marks: [] }, 0.1);
    const firmness = held ? firmnessOf(held) : 0;
    return held && firmness > FAINTEST ? { ...held, firmness } : undefined;
  }
}
