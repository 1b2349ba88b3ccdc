/**
 * An iteration's step as a function on boxes of whole states. It is learnt by running the step on variables, once for
 * each branch that an orbit meets.
 */

import { Branch, Piecewise, withoutRepeats } from "../numbers/real/branch.js";
import { apply, constant, isZero, type Node, variables } from "../numbers/real/graph.js";
import { orNothing } from "../numbers/real/outcomes.js";
import { traceOn } from "../numbers/real/trace.js";
import { Vector } from "../numbers/real/vector.js";
import type { Problem } from "../problem/problem.js";
import { flattened, type Iteration, onNumbers, type State } from "./iteration.js";

export const READS_COUNT =
  "its step reads k, so it could do anything later, and no number of steps proves where it ends";

export class TracedStep {
  /** Some trace gave no formula. */
  isOpaque = false;
  /** Why the last trace found no value, if it found none. */
  gap?: string;
  readsCount = false;
  /** The first state, as a function of the start. */
  readonly beginning = this.traced((x) => flattened(this.iteration.begin(this.problem, new Vector(x))).nodes);
  private readonly byPattern = new Map<string, Piecewise>();
  private count = 0;

  constructor(
    readonly problem: Problem,
    private readonly iteration: Iteration,
    private readonly model: State,
  ) {}

  /** The step from any state. */
  get pieces(): Piecewise {
    return this.after(this.count);
  }

  /**
   * The step that follows `count` others. A formula that has read that number holds for one step only.
   *
   * A restart sets the memory to zero, or to the point, and the next step's test is then an exact tie that no box
   * decides. So if the state's `formula` has such a pattern, the step is traced for states with that pattern alone.
   */
  after(count: number, formula: readonly Node[] = []): Piecewise {
    if (this.readsCount && count !== this.count) this.byPattern.clear();
    this.count = count;
    const names = formula.map((node) => node.rational?.toString() ?? node);
    const pattern = names.map((name, i) =>
      i < this.problem.dimension ? i : name === "0" ? -1 : names.indexOf(name),
    );
    const key = pattern.some((place, i) => place !== i) ? `${pattern}` : "";
    if (!this.byPattern.has(key)) {
      const step = onNumbers(this.problem, this.iteration, this.model, () => {
        this.readsCount = true;
        return this.count;
      });
      // A zero that depends on the variables is simplified away with all that it multiplies.
      this.byPattern.set(
        key,
        this.traced(
          key
            ? (numbers) => step(pattern.map((i) => numbers[i] ?? apply("sub", numbers[0], numbers[0])))
            : step,
          key !== "",
        ),
      );
    }
    return this.byPattern.get(key) as Piecewise;
  }

  private traced(run: (numbers: Node[]) => readonly Node[], hasTies = false): Piecewise {
    return new Piecewise((point) => {
      const inputs = variables(point.map(constant));
      const shared = withoutRepeats(inputs);
      this.gap = undefined;
      const found = orNothing(
        () => traceOn(inputs, run, hasTies ? (node) => (isZero(shared(node)) ? 0 : undefined) : undefined),
        (reason) => {
          this.gap = reason;
        },
      );
      this.isOpaque ||= found?.isOpaque === true;
      return found && !found.isOpaque ? new Branch(inputs, found.result, found.guards) : undefined;
    });
  }
}
