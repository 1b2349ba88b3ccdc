import { doubles } from "../double-interval.js";
import type { Arithmetic } from "../interval.js";
import type { Field } from "./field.js";

/** A term that is computed only when asked: in intervals of any precision, or exactly. */
export abstract class Lazy<Enclosure, Exact> {
  readonly #enclose: (arithmetic: Arithmetic) => Enclosure;
  readonly #form: (field: Field) => Exact;
  // Most terms are only ever asked in doubles, and a map for each would cost more than the arithmetic.
  #inDoubles?: Enclosure;
  #finer?: Map<Arithmetic, Enclosure>;

  /** @internal */
  constructor(enclose: (arithmetic: Arithmetic) => Enclosure, form: (field: Field) => Exact) {
    this.#enclose = enclose;
    this.#form = form;
  }

  /** @internal */
  enclose(arithmetic: Arithmetic): Enclosure {
    if (arithmetic === doubles) {
      this.#inDoubles ??= this.#enclose(doubles);
      return this.#inDoubles;
    }
    this.#finer ??= new Map();
    if (!this.#finer.has(arithmetic)) this.#finer.set(arithmetic, this.#enclose(arithmetic));
    return this.#finer.get(arithmetic) as Enclosure;
  }

  /** @internal */
  form(field: Field): Exact {
    return field.remember(this, () => this.#form(field));
  }

  /**
   * JavaScript's operators would compare two terms as text, in silence.
   * @internal
   */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    throw new TypeError(
      "+, -, *, / and < do not work on a Real or a Vector: use add, sub, mul, div and below",
    );
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
