/** A traced formula, compiled to run again at other points and on whole boxes, where its guards allow. */

import { type Box, centre, isBounded, isShort, middle } from "../box.js";
import { doubles } from "../double-interval.js";
import { type Arithmetic, type Interval, provedSign } from "../interval.js";
import type { Smooth } from "../krawczyk.js";
import { memoised } from "../location.js";
import { addWork, meter } from "../meter.js";
import { type Point, pointOf } from "../point.js";
import { precisionOf } from "../precision.js";
import { jacobian } from "./derivative.js";
import { operateOnDoubles } from "./doubles.js";
import { constant, difference, isZero, Node, product, sumOf, translation } from "./graph.js";
import { enclose, operateOnIntervals } from "./intervals.js";
import { OpenQuestion } from "./outcomes.js";
import type { Guard } from "./trace.js";

const COST_OF_COMPILING = 30;
/** Operations times inputs. Each takes about a kilobyte, and V8 cannot always survive running out. */
const LARGEST_DERIVATIVE = 2_000_000;

/** A list of operations, each of which reads the inputs or earlier results. */
class Program {
  /** One that has no operands here is the same for all inputs. */
  readonly steps: { readonly node: Node; readonly operands?: readonly number[] }[] = [];
  private readonly results: readonly number[];
  private nearest?: readonly number[];

  constructor(inputs: readonly Node[], outputs: readonly Node[]) {
    const placed = (node: Node, operands?: number[]): number =>
      inputs.length + this.steps.push({ node, operands }) - 1;
    this.results = outputs.map(translation(inputs, [...inputs.keys()], placed, placed));
    meter.onBranches += COST_OF_COMPILING * this.steps.length;
  }

  get fixed(): Node[] {
    return this.steps.flatMap(({ node, operands }) => (operands ? [] : node));
  }

  onIntervals(box: Box, at: Arithmetic): Box {
    const cost = this.steps.length * (at === doubles ? 1 : 6 + (at.bits >> 5));
    meter.onBranches += cost;
    addWork(cost / 20);
    const values = [...box];
    const read = (place: number): Interval => values[place];
    for (const { node, operands } of this.steps)
      values.push(operands ? operateOnIntervals(node, operands.map(read), at) : enclose(node, at));
    return this.results.map(read);
  }

  onDoubles(point: readonly number[]): number[] {
    const values = [...point];
    const read = (place: number): number => values[place];
    this.nearest ??= this.steps.map(({ node, operands }) => (operands ? 0 : nearestDouble(node)));
    for (const [i, { node, operands }] of this.steps.entries())
      values.push(operands ? operateOnDoubles(node, operands.map(read)) : this.nearest[i]);
    return this.results.map(read);
  }
}

function nearestDouble(node: Node): number {
  return (node.rational ?? enclose(node, precisionOf(128))).toNumber();
}

const WITHOUT_ZEROS: Partial<Record<Node["operation"], (operands: Node[]) => Node>> = {
  sum: sumOf,
  sub: ([a, b]) => difference(a, b),
  mul: ([a, b]) => product(a, b),
};

/** Makes equal operations on equal operands one node, and leaves out zeros. ‖a − b‖ and ‖b − a‖ count as equal. */
export function withoutRepeats(inputs: readonly Node[]): (node: Node) => Node {
  const byKey = new Map<string, Node>();
  let count = 0;
  const numberOf = memoised<Node, number>(() => count++);
  const first = (key: string, node: Node): Node => {
    if (!byKey.has(key)) byKey.set(key, node);
    return byKey.get(key) as Node;
  };
  const upToSign = (node: Node): string =>
    `${node.operation === "sub" ? node.operands.map(numberOf).sort().join("~") : numberOf(node)}`;
  return translation(
    inputs,
    inputs,
    (node) => (node.rational ? first(`${node.rational}`, node) : node),
    ({ operation, detail }, operands) => {
      const node = WITHOUT_ZEROS[operation]?.(operands) ?? new Node(operation, operands, detail);
      if (isZero(node) || operands.includes(node)) return node;
      const names = node.operands.map((operand) => (operation === "norm" ? upToSign : numberOf)(operand));
      return first(`${node.operation} ${detail} ${names}`, node);
    },
  );
}

export class Branch implements Smooth {
  readonly outputs: readonly Node[];
  readonly guards: readonly Guard[];
  private readonly values: Program;
  private slopes?: Program;

  constructor(
    readonly inputs: readonly Node[],
    outputs: readonly Node[],
    guards: readonly Guard[],
  ) {
    const shared = withoutRepeats(inputs);
    this.outputs = outputs.map(shared);
    const strictest = new Map<Node, Guard>();
    for (const guard of guards) {
      const node = shared(guard.node);
      const earlier = strictest.get(node)?.signs ?? guard.signs;
      const signs = guard.signs.filter((sign) => earlier.includes(sign));
      if (this.dependsOnInputs(node)) strictest.set(node, { node, signs });
    }
    this.guards = [...strictest.values()];
    this.values = this.compiled(this.outputs);
  }

  /** The numbers that it reads besides its inputs. */
  get fixed(): Node[] {
    return this.values.fixed;
  }

  valueOn(box: Box, at: Arithmetic): Box | undefined {
    return this.guarded(this.values.onIntervals(box, at));
  }

  slopeOn(box: Box, at: Arithmetic): Box[] | undefined {
    const { length } = this.inputs;
    if (length * this.values.steps.length > LARGEST_DERIVATIVE)
      throw new OpenQuestion("the derivative that a proof needs is too large to hold in memory");
    this.slopes ??= this.compiled(jacobian(this.inputs, this.outputs).flat());
    const entries = this.guarded(this.slopes.onIntervals(box, at));
    return entries && this.outputs.map((_, row) => entries.slice(row * length, (row + 1) * length));
  }

  /** Its values at a point, as formulas. The caller must know that the guards hold there. */
  at(point: Point): Node[] {
    const rebuilt = ({ operation, detail }: Node, operands: Node[]): Node =>
      new Node(operation, operands, detail);
    return this.outputs.map(translation(this.inputs, point.map(constant), (node) => node, rebuilt));
  }

  /** What a program in doubles would answer, unless it would take another branch. */
  inDoubles(point: readonly number[]): number[] | undefined {
    const values = this.values.onDoubles(point);
    const fits = this.guards.every(({ signs }, i) => signs.some((sign) => sign === Math.sign(values[i])));
    return fits ? values.slice(this.guards.length) : undefined;
  }

  dependsOnInputs(node: Node): boolean {
    return node.batch >= this.inputs[0].batch;
  }

  private compiled(outputs: readonly Node[]): Program {
    return new Program(this.inputs, [...this.guards.map(({ node }) => node), ...outputs]);
  }

  /** A guard that is zero is never accepted: the function may be another one right beside the box. */
  private guarded(values: Box): Box | undefined {
    const holds = ({ signs }: Guard, i: number): boolean => signs.some((s) => s === provedSign(values[i]));
    const outputs = values.slice(this.guards.length);
    return this.guards.every(holds) && isBounded(outputs) ? outputs : undefined;
  }
}

const REMEMBERED = 16;
const COST_OF_A_TRACE = 20_000;

/** A function that branches, as the branches that have been met so far. Each is traced when it is first needed. */
export class Piecewise implements Smooth {
  /** The last used comes first. */
  private known: Branch[] = [];

  /** `traceAt` gives nothing where the function has no formula. */
  constructor(private readonly traceAt: (point: Point) => Branch | undefined) {}

  /** The one that gave the last answer. */
  get current(): Branch | undefined {
    return this.known[0];
  }

  valueOn(box: Box, at: Arithmetic): Box | undefined {
    return this.known[0]?.valueOn(box, at) ?? this.branchAt(middle(box), at)?.valueOn(box, at);
  }

  slopeOn(box: Box, at: Arithmetic): Box[] | undefined {
    return this.known[0]?.slopeOn(box, at) ?? this.branchAt(middle(box), at)?.slopeOn(box, at);
  }

  branchAt(point: Box, at: Arithmetic): Branch | undefined {
    if (!isShort(point)) return undefined;
    const fits = (branch: Branch | undefined): boolean => branch?.valueOn(point, at) !== undefined;
    const known = this.known.find(fits);
    if (known) return this.first(known);
    // One that this precision cannot use even here is most likely a known one again.
    const fresh = this.traced(centre(point));
    return fits(fresh) ? this.first(fresh) : undefined;
  }

  inDoubles(point: readonly number[]): number[] | undefined {
    for (const branch of this.known) {
      const image = branch.inDoubles(point);
      if (image) return image;
    }
    // Rounding can upset a guard at the very point of its trace, and the exact comparison then stands.
    const branch = this.first(this.traced(pointOf(point)));
    return branch && (branch.inDoubles(point) ?? branch.outputs.map(nearestDouble));
  }

  private traced(point: Point): Branch | undefined {
    meter.onBranches += COST_OF_A_TRACE;
    return this.traceAt(point);
  }

  private first(branch: Branch | undefined): Branch | undefined {
    if (branch) this.known = [branch, ...this.known.filter((other) => other !== branch)].slice(0, REMEMBERED);
    return branch;
  }
}
