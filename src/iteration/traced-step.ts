/**
 * An iteration's step as a function on boxes of whole states. It is learnt by running the step on variables, once for
 * each branch that an orbit meets.
 */

import type { Box } from "../numbers/box.js";
import type { Arithmetic } from "../numbers/interval.js";
import type { Smooth } from "../numbers/krawczyk.js";
import { Branch, Piecewise } from "../numbers/real/branch.js";
import { constant, type Node } from "../numbers/real/graph.js";
import { orNothing } from "../numbers/real/outcomes.js";
import { trace } from "../numbers/real/trace.js";
import { Vector } from "../numbers/real/vector.js";
import type { Problem } from "../problem/problem.js";
import { flattened, type Iteration, onNumbers, type State } from "./iteration.js";

export const READS_COUNT =
  "its step reads k, so it could do anything later, and no number of steps proves where it ends";

export class TracedStep implements Smooth {
  /** Some trace gave no formula. */
  isOpaque = false;
  /** Why the last trace found no value, if it found none. */
  gap?: string;
  readsCount = false;
  pieces = this.afresh();
  /** The first state, as a function of the start. */
  readonly beginning = this.traced((x) => flattened(this.iteration.begin(this.problem, new Vector(x))).nodes);
  private count = 0;

  constructor(
    readonly problem: Problem,
    private readonly iteration: Iteration,
    private readonly model: State,
  ) {}

  /** Says how many steps have been taken. A formula that has read that number holds for one step only. */
  after(count: number): this {
    if (this.readsCount && count !== this.count) this.pieces = this.afresh();
    this.count = count;
    return this;
  }

  valueOn(box: Box, at: Arithmetic): Box | undefined {
    return this.pieces.valueOn(box, at);
  }

  slopeOn(box: Box, at: Arithmetic): Box[] | undefined {
    return this.pieces.slopeOn(box, at);
  }

  private afresh(): Piecewise {
    const count = (): number => {
      this.readsCount = true;
      return this.count;
    };
    return this.traced((numbers) => onNumbers(this.problem, this.iteration, this.model, count)(numbers));
  }

  private traced(run: (numbers: Node[]) => readonly Node[]): Piecewise {
    return new Piecewise((point) => {
      this.gap = undefined;
      const found = orNothing(
        () => trace(point.map(constant), run),
        (reason) => {
          this.gap = reason;
        },
      );
      this.isOpaque ||= found?.isOpaque === true;
      return found && !found.isOpaque ? new Branch(found.inputs, found.result, found.guards) : undefined;
    });
  }
}
