import { all, type Condition, type Truth, truth } from "weiszfeld-check/claim";

/** Each key is something that the paper prints, and its value says whether that is exactly true. */
export function asPrinted(facts: Readonly<Record<string, Condition>>): Truth {
  return all(
    Object.entries(facts).map(([fact, isTrue]) =>
      truth(isTrue).otherwise(fact, `The paper says that ${fact}, which is not so.`),
    ),
  );
}
