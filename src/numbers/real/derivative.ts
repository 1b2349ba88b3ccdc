/** Derivatives of a graph, as graphs. So they can be enclosed, tested exactly, and differentiated again. */
import { Rational } from "../rational.js";
import {
  apply,
  constant,
  difference,
  isZero,
  Node,
  ONE,
  power,
  product,
  quotient,
  sumOf,
  translation,
  ZERO,
} from "./graph.js";

const HALF = constant(Rational.of(1, 2));
const MINUS_ONE = constant(Rational.of(-1));

/** The node's derivative with respect to one of its operands. */
function partial(node: Node, place: number): Node {
  const [a, b] = node.operands;
  switch (node.operation) {
    case "sum":
      return ONE;
    case "sub":
      return place === 0 ? ONE : MINUS_ONE;
    case "neg":
      return MINUS_ONE;
    case "mul":
      return place === 0 ? b : a;
    case "div":
      return place === 0 ? quotient(ONE, b) : apply("neg", quotient(node, b));
    case "abs":
      return apply("sign", a);
    case "min":
      return product(HALF, difference(ONE, apply("sign", apply("sub", node.operands[place], place ? a : b))));
    case "power":
      return product(constant(Rational.of(node.count)), power(a, node.count - 1));
    case "root":
      return quotient(node, product(constant(Rational.of(node.count)), a));
    case "exp":
      return node;
    case "log":
      return quotient(ONE, a);
    case "norm":
      return quotient(node.operands[place], node);
    case "sign":
      // Zero, but with no bound on a box where the sign jumps.
      return apply("div", ZERO, a);
    default:
      // A source never reads a variable.
      return ZERO;
  }
}

function chained(factor: Node, slope: Node): Node {
  return factor === MINUS_ONE ? difference(ZERO, slope) : product(factor, slope);
}

/**
 * A row for each output, and a column for each input. Where `abs` or `min` has a corner, the entries enclose the
 * slopes on both sides, which is all that the mean value theorem needs. `onCorner` hears of each number whose
 * vanishing would be one.
 */
export function jacobian(
  inputs: readonly Node[],
  outputs: readonly Node[],
  onCorner?: (node: Node) => void,
): Node[][] {
  const flat = inputs.map(() => ZERO);
  const identity = inputs.map((_, axis) => flat.with(axis, ONE));
  const slopesOf = translation(
    inputs,
    identity,
    () => flat,
    (node, slopes) => {
      if (slopes.every((row) => row.every(isZero))) return flat;
      const { operation, operands } = node;
      if (operation === "abs" || operation === "norm") onCorner?.(node);
      if (operation === "min") onCorner?.(new Node("sub", operands));
      const partials = slopes.map((row, place) => (row === flat ? ZERO : partial(node, place)));
      return flat.map((_, axis) => sumOf(slopes.map((row, place) => chained(partials[place], row[axis]))));
    },
  );
  return outputs.map(slopesOf);
}

/**
 * The one row of `jacobian`, worked out from the output backwards. A slope that is exactly zero, such as that of f at
 * its minimum, is then a factor of all that comes before it, which the exact test need not write out. No
 * variable but the inputs may lie between them and the output.
 */
export function gradient(inputs: readonly Node[], output: Node): Node[] {
  const order: Node[] = [];
  translation(
    inputs,
    inputs,
    (node) => node,
    (node) => order[order.push(node) - 1],
  )(output);
  const terms = new Map([[output, [ONE]]]);
  const slopeBy = (node: Node): Node => sumOf(terms.get(node) ?? []);
  for (const node of order.reverse()) {
    const slope = slopeBy(node);
    for (const [place, operand] of node.operands.entries())
      terms.set(operand, [...(terms.get(operand) ?? []), product(slope, partial(node, place))]);
  }
  return inputs.map(slopeBy);
}
