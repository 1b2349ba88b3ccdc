/**
 * Numbers near t = 0, each written as t^order × (lead + t·rest). That is an identity for t > 0, and no approximation.
 * Powers of t cancel by arithmetic on the orders, so the lead and the rest can be evaluated at t = 0 too.
 */

import { wholePower } from "../numbers/elementary.js";
import { Rational } from "../numbers/rational.js";
import {
  apply,
  constant,
  difference,
  isZero,
  Node,
  power,
  product,
  quotient,
  sumOf,
  ZERO,
} from "../numbers/real/graph.js";

export interface Expansion {
  readonly order: number;
  readonly lead: Node;
  readonly rest: Node;
  /** lead + t·rest. */
  readonly whole: Node;
}

const NOTHING: Expansion = { order: Infinity, lead: ZERO, rest: ZERO, whole: ZERO };
export const NO_EXPANSION = Symbol("no expansion");
/** Each factor of a power is a few more nodes. */
const LONGEST_POWER = 64;
const TWO = constant(Rational.of(2));

export class Expander {
  constructor(
    private readonly t: Node,
    private readonly vanishes: (lead: Node) => boolean,
  ) {}

  of(order: number, lead: Node, rest: Node = ZERO): Expansion {
    return { order, lead, rest, whole: sumOf([lead, product(this.t, rest)]) };
  }

  /** Where the lead cancels exactly, the rest becomes the lead. Only that step needs the exact test. */
  reduced(order: number, lead: Node, rest: Node = ZERO): Expansion {
    if (!isZero(lead) && !this.vanishes(lead)) return this.of(order, lead, rest);
    return isZero(rest) ? NOTHING : this.reduced(order + 1, rest);
  }

  /** The same numbers at the least of their orders. */
  aligned(parts: readonly Expansion[]): Expansion[] {
    const order = Math.min(...parts.map((part) => part.order));
    return parts.map((part) =>
      part.order === order || part === NOTHING
        ? { ...part, order }
        : this.of(order, ZERO, product(power(this.t, part.order - order - 1), part.whole)),
    );
  }

  sum(terms: readonly Expansion[]): Expansion {
    const parts = this.aligned(terms);
    return this.reduced(
      parts[0].order,
      sumOf(parts.map(({ lead }) => lead)),
      sumOf(parts.map(({ rest }) => rest)),
    );
  }

  neg(a: Expansion): Expansion {
    return a === NOTHING ? a : this.of(a.order, difference(ZERO, a.lead), difference(ZERO, a.rest));
  }

  sub(a: Expansion, b: Expansion): Expansion {
    return this.sum([a, this.neg(b)]);
  }

  mul(a: Expansion, b: Expansion): Expansion {
    if (a === NOTHING || b === NOTHING) return NOTHING;
    const rest = sumOf([product(a.lead, b.rest), product(a.rest, b.whole)]);
    return this.of(a.order + b.order, product(a.lead, b.lead), rest);
  }

  div(a: Expansion, b: Expansion): Expansion {
    if (b === NOTHING) throw NO_EXPANSION;
    if (a === NOTHING) return a;
    const lead = quotient(a.lead, b.lead);
    return this.of(a.order - b.order, lead, quotient(difference(a.rest, product(lead, b.rest)), b.whole));
  }

  /** ‖whole‖ − ‖lead‖ is the difference of their squares over their sum. */
  norm(sides: readonly Expansion[]): Expansion {
    if (sides.every((side) => side === NOTHING)) return NOTHING;
    const parts = this.aligned(sides);
    const [lead, whole] = [parts.map(({ lead }) => lead), parts.map(({ whole }) => whole)].map(
      (nodes) => new Node(nodes.length === 1 ? "abs" : "norm", nodes),
    );
    const change = sumOf(parts.map((part) => product(part.rest, sumOf([part.lead, part.whole]))));
    return this.of(parts[0].order, lead, quotient(change, sumOf([lead, whole])));
  }

  root(a: Expansion, degree: number): Expansion {
    if (a.order % degree !== 0) throw NO_EXPANSION;
    const [lead, whole] = [a.lead, a.whole].map((node) => new Node("root", [node], degree));
    if (degree > 2) return this.of(a.order / degree, whole);
    return this.of(a.order / 2, lead, quotient(a.rest, sumOf([lead, whole])));
  }

  operate({ operation, count }: Node, operands: Expansion[]): Expansion {
    const [a, b] = operands;
    switch (operation) {
      case "sum":
        return this.sum(operands);
      case "sub":
        return this.sub(a, b);
      case "neg":
        return this.neg(a);
      case "mul":
        return this.mul(a, b);
      case "div":
        return this.div(a, b);
      case "abs":
      case "norm":
        return this.norm(operands);
      case "sign":
        return this.of(0, apply("sign", a.whole));
      case "min":
        return this.div(this.sub(this.sum(operands), this.norm([this.sub(a, b)])), this.of(0, TWO));
      case "root":
        return this.root(a, count);
      case "power":
        if (count > LONGEST_POWER) throw NO_EXPANSION;
        return wholePower(a, count, (left, right) => this.mul(left, right));
      default:
        if (a === NOTHING || (operation === "exp" ? a.order < 0 : a.order !== 0)) throw NO_EXPANSION;
        return this.of(0, apply(operation, product(power(this.t, a.order), a.whole)));
    }
  }
}
