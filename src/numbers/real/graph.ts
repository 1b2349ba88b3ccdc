/**
 * A real number is a node in a graph of operations, and remembers how it was made. The graph says nothing of how
 * to compute: intervals.ts, exact.ts and doubles.ts each evaluate it, and derivative.ts makes another graph of it.
 */
import type { Box } from "../box.js";
import type { Arithmetic, Interval } from "../interval.js";
import { perPrecision } from "../location.js";
import { meter } from "../meter.js";
import { Rational } from "../rational.js";

type Operation =
  | "constant"
  /** Stands for its operand, until a trace or a derivative lets it vary. */
  | "variable"
  /** One of the numbers of a `Source`. */
  | "given"
  | "sum"
  | "sub"
  | "mul"
  | "div"
  | "neg"
  | "abs"
  /** The slope of `abs`. At zero it stands for every number from −1 to 1. */
  | "sign"
  | "min"
  | "power"
  | "root"
  | "exp"
  | "log"
  | "norm";

/** Numbers that some other code encloses: an optimum, say, or a long formula that one loop computes faster. */
export interface Source {
  enclose(arithmetic: Arithmetic): Box;
  /** The same numbers in plain operations, if they have such a form. It may ask whether some numbers are zero. */
  define?(areZero: (nodes: readonly Node[]) => boolean): readonly Node[] | undefined;
}

export class Node {
  declare readonly operation: Operation;
  declare readonly operands: readonly Node[];
  /** A constant's value, a given number's source, or the exponent of a power or the degree of a root. */
  declare readonly detail:
    | Rational
    | { readonly source: Source; readonly place: number }
    | number
    | undefined;
  /** The number of the newest batch of variables that it depends on, or 0. */
  declare readonly batch: number;
  /** Enclosures found so far. Most nodes are only ever asked in doubles, and a map costs more than that. */
  declare inDoubles: Interval | undefined;
  declare finer: Map<Arithmetic, Interval> | undefined;

  constructor(operation: Operation, operands: readonly Node[], detail?: Node["detail"], batch = 0) {
    this.operation = operation;
    this.operands = operands;
    this.detail = detail;
    this.batch = batch;
    for (const operand of operands) if (operand.batch > this.batch) this.batch = operand.batch;
    this.inDoubles = undefined;
    this.finer = undefined;
    meter.operations += 10;
  }

  get rational(): Rational | undefined {
    return this.operation === "constant" ? (this.detail as Rational) : undefined;
  }

  get count(): number {
    return this.detail as number;
  }

  get origin(): { readonly source: Source; readonly place: number } {
    return this.detail as Node["origin"];
  }
}

const NONE: readonly Node[] = [];

export const constant = (value: Rational): Node => new Node("constant", NONE, value);
export const ZERO = constant(Rational.ZERO);
export const ONE = constant(Rational.ONE);

export const apply = (operation: Operation, ...operands: Node[]): Node => new Node(operation, operands);

/** `inputs` are what the source reads. They are evaluated first, so that a long chain of sources does not recurse. */
export function given(count: number, { enclose, define }: Source, inputs: readonly Node[] = NONE): Node[] {
  const source = { enclose: count === 1 ? enclose : perPrecision(enclose), define };
  const nodes: Node[] = [];
  for (let place = 0; place < count; place++) nodes.push(new Node("given", inputs, { source, place }));
  return nodes;
}

let batches = 0;

/** A new batch of variables, which have these values for now. */
export function variables(values: readonly Node[]): Node[] {
  batches++;
  return values.map((value) => new Node("variable", [value], undefined, batches));
}

// Graphs that are made from graphs are mostly zeros and ones, which these leave out.

export const isZero = (node: Node): boolean => node.rational?.isZero() === true;

export function sumOf(terms: readonly Node[]): Node {
  const kept = terms.filter((term) => !isZero(term));
  return kept.length > 1 ? new Node("sum", kept) : (kept[0] ?? ZERO);
}

export function difference(a: Node, b: Node): Node {
  return isZero(b) ? a : a === b ? ZERO : isZero(a) ? apply("neg", b) : apply("sub", a, b);
}

export function product(a: Node, b: Node): Node {
  return isZero(a) || isZero(b) ? ZERO : a === ONE ? b : b === ONE ? a : apply("mul", a, b);
}

export function quotient(a: Node, b: Node): Node {
  return isZero(a) ? ZERO : b === ONE ? a : apply("div", a, b);
}

export function power(base: Node, exponent: number): Node {
  return exponent === 0 ? ONE : exponent === 1 ? base : new Node("power", [base], exponent);
}

/** Visits each node that is not done, after its operands. A visit must leave it done. Depth costs no stack. */
export function visitInOrder(root: Node, isDone: (node: Node) => boolean, visit: (node: Node) => void): void {
  const waiting = [root];
  while (waiting.length > 0) {
    const { length } = waiting;
    const node = waiting[length - 1];
    if (!isDone(node)) {
      for (const operand of node.operands) if (!isDone(operand)) waiting.push(operand);
      if (waiting.length > length) continue;
      visit(node);
    }
    waiting.pop();
  }
}

/**
 * Gives every node a value, once. The inputs, which are variables, have theirs already. A node that is older than
 * they are cannot depend on them, so it is `fixed` whole, and any other is `combined` from its operands' values.
 */
export function translation<Value>(
  inputs: readonly Node[],
  values: readonly Value[],
  fixed: (node: Node) => Value,
  combined: (node: Node, operands: Value[]) => Value,
): (node: Node) => Value {
  const known = new Map(inputs.map((input, i) => [input, values[i]]));
  const isDone = (node: Node): boolean => node.batch < inputs[0].batch || known.has(node);
  const valueAt = (node: Node): Value => {
    if (!known.has(node)) known.set(node, fixed(node));
    return known.get(node) as Value;
  };
  const visit = (node: Node): void => {
    const operands = node.operands.map(valueAt);
    known.set(node, node.operation === "variable" ? operands[0] : combined(node, operands));
  };
  return (root) => {
    visitInOrder(root, isDone, visit);
    return valueAt(root);
  };
}
