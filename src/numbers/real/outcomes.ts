/** The ways in which a term can have no value to give. A claim turns them into verdicts. */

/** A term such as 1/0 or S on an anchor. The case is then outside the hypothesis. */
export class UndefinedTerm extends Error {
  /** fast-check knows a failed `fc.pre` by this, so a property of one's own skips the case too. */
  readonly footprint = Symbol.for("fast-check/PreconditionFailure");

  /** `isExpected` is false for the user's own root, quotient and the like, where a skip may hide a counterexample. */
  constructor(
    message: string,
    readonly isExpected = true,
  ) {
    super(message);
  }
}

/** The same, in the step of a map on trial. */
export class UndefinedStep extends UndefinedTerm {}

/** A question that had to be answered to go on, and that no precision or exact test within the limits answered. */
export class OpenQuestion extends Error {}

/** The result, unless a term of it has no value to give. */
export function orNothing<T>(work: () => T, hear?: (reason: string) => void): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UndefinedTerm || error instanceof OpenQuestion)) throw error;
    hear?.(error.message);
    return undefined;
  }
}
