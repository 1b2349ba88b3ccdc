/** Evaluates the graph exactly, as quotients of polynomials in roots and in numbers that are only enclosed. */
import { LIMITS } from "../../limits.js";
import { doubles } from "../double-interval.js";
import { provedSign } from "../interval.js";
import { addWork } from "../meter.js";
import { precisionOf } from "../precision.js";
import { Rational, type Sign } from "../rational.js";
import { constantForm, Field, type Form } from "./field.js";
import type { Node } from "./graph.js";
import { enclose } from "./intervals.js";
import { orNothing } from "./outcomes.js";
import { OUT_OF_WORK } from "./tower.js";

/** Yields each node whose form it needs, and is sent that form. So depth costs no stack. */
type Evaluation<Result = Form> = Generator<Node, Result, Form>;

/** For a node, another of the same value to evaluate in its place, or "unknown" to make it a symbol of its own. */
export type Rewriting = (node: Node, exact: Exact) => Node | "unknown" | undefined;

const isNothing = (form: Form): boolean => form.top.size === 0;

/** Work that was not enough for a node. Each step of a long orbit would otherwise spend it again on the steps before. */
const tooLittle = new WeakMap<Node, number>();

/** The forms of one question, with the work allowed for it. */
export class Exact {
  readonly field: Field;
  private readonly forms = new Map<Node, Form>();
  private readonly transcendental: { node: Node; argument: Form; form: Form }[] = [];

  constructor(
    private readonly work: number,
    private readonly rewrite?: Rewriting,
  ) {
    this.field = new Field(work);
  }

  /** True is a proof. False says only that none was found. */
  readonly areZero = (nodes: readonly Node[]): boolean =>
    nodes.every((node) => this.field.provesZero(this.formOf(node)));

  rational(node: Node): Rational | undefined {
    return this.field.rational(this.formOf(node));
  }

  sign(node: Node): Sign {
    return this.field.sign(this.formOf(node));
  }

  formOf(root: Node): Form {
    let form = this.known(root);
    const open = form ? [] : [this.begin(root)];
    try {
      for (let last = open.at(-1); last; last = open.at(-1)) {
        const next = last.evaluation.next(form as Form);
        form = next.done ? next.value : this.known(next.value);
        if (next.done) this.forms.set((open.pop() as typeof last).node, next.value);
        else if (!form) open.push(this.begin(next.value));
      }
    } catch (error) {
      if (error === OUT_OF_WORK && !this.rewrite)
        for (const { node, work } of open) tooLittle.set(node, work);
      throw error;
    }
    return form as Form;
  }

  /** Many nodes are constants, which need no evaluation of their own. */
  private known(node: Node): Form | undefined {
    let form = this.forms.get(node);
    if (form || !node.rational || this.rewrite) return form;
    form = constantForm(node.rational);
    this.forms.set(node, form);
    return form;
  }

  private begin(node: Node): { node: Node; work: number; evaluation: Evaluation } {
    if ((tooLittle.get(node) ?? 0) > 0.9 * this.work) throw OUT_OF_WORK;
    return { node, work: this.field.tower.work, evaluation: this.evaluate(node) };
  }

  private *evaluate(node: Node): Evaluation {
    const { field } = this;
    const [a, b] = node.operands;
    const other = this.rewrite?.(node, this);
    if (other) return other === "unknown" ? field.unknown(node) : yield other;
    switch (node.operation) {
      case "constant":
        return constantForm(node.rational as Rational);
      case "variable":
        return yield a;
      case "given":
        return yield* this.defined(node);
      case "sum":
        return field.sum(yield* formsOf(node.operands));
      case "sub":
        return a === b ? constantForm(Rational.ZERO) : field.sub(yield a, yield b);
      case "mul": {
        // A factor that is zero spares the other, which may be far too large to write out.
        const [first, second] = provedSign(enclose(a, doubles)) ? [b, a] : [a, b];
        const factor = yield first;
        return isNothing(factor) ? factor : field.mul(factor, yield second);
      }
      case "div": {
        const top = yield a;
        if (isNothing(top)) return top;
        const bottom = yield b;
        const axis = b.operation === "norm" && !this.rewrite ? b.operands.indexOf(a) : -1;
        return axis < 0 ? field.mul(top, field.inverse(bottom)) : (yield* this.polar(b)).direction()[axis];
      }
      case "neg":
        return field.scaled(yield a, -1);
      case "abs":
        return field.scaled(yield a, field.sign(yield a));
      case "sign":
        return constantForm(Rational.of(field.sign(yield a)));
      case "min": {
        const [first, second] = [enclose(a, precisionOf(128)), enclose(b, precisionOf(128))];
        if (first.isBelow(second) || second.isBelow(first)) return yield first.isBelow(second) ? a : b;
        return yield field.sign(field.sub(yield a, yield b)) < 0 ? a : b;
      }
      case "power":
        return field.power(yield a, node.count);
      case "root":
        return field.root(yield a, node.count);
      case "exp":
      case "log":
        return this.elementary(node, yield a);
      case "norm":
        return (yield* this.polar(node)).length;
    }
  }

  private *defined(node: Node): Evaluation {
    const { source, place } = node.origin;
    yield* formsOf(node.operands);
    // A source may have to decide something to define itself. If it cannot, the comparison goes on without that.
    const definition = this.field.remember(source, () => orNothing(() => source.define?.(this.areZero)));
    return definition ? yield definition[place] : this.field.unknown(node);
  }

  private *polar(length: Node): Evaluation<ReturnType<Field["polar"]>> {
    const coordinates = yield* formsOf(length.operands);
    return this.field.remember(length, () => this.field.polar(coordinates));
  }

  /** All that is known of exp and log: exp 0 = 1, log 1 = 0, and equal arguments give equal values. */
  private elementary(node: Node, argument: Form): Form {
    const { field } = this;
    const isAt = (other: Form): boolean => field.provesZero(field.sub(argument, other));
    const [zero, one] = [Rational.ZERO, Rational.ONE].map(constantForm);
    if (isAt(node.operation === "exp" ? zero : one)) return node.operation === "exp" ? one : zero;
    const twin = this.transcendental.find(
      (known) => known.node.operation === node.operation && isAt(known.argument),
    );
    const form = twin?.form ?? field.unknown(node);
    if (!twin) this.transcendental.push({ node, argument, form });
    return form;
  }
}

function* formsOf(nodes: readonly Node[]): Evaluation<Form[]> {
  const forms: Form[] = [];
  for (const node of nodes) forms.push(yield node);
  return forms;
}

/** `undefined` if the work allowed is not enough. */
export function exactly<T>(
  compute: (exact: Exact) => T,
  work: number = LIMITS.exactWork,
  rewrite?: Rewriting,
): T | undefined {
  const exact = new Exact(work, rewrite);
  try {
    return compute(exact);
  } catch (error) {
    if (error === OUT_OF_WORK) return undefined;
    throw error;
  } finally {
    addWork(work - Math.max(exact.field.tower.work, 0));
  }
}
