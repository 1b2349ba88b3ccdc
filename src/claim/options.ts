/** Checks the options of a claim, a bound or a map, for callers that no compiler has checked. */
import { z } from "zod";
import { InputError, quoted } from "../input-error.js";
import { didYouMean } from "../nearest-name.js";

export const aFunction = z.instanceof(Function, { error: "a function" });

/** Each message of the schema completes "… must be". */
export function checkOptions(schema: z.ZodObject, given: unknown, noun = "option"): void {
  const [issue] = schema.safeParse(given ?? {}, { jitless: true }).error?.issues ?? [];
  if (!issue) return;
  if (issue.code !== "unrecognized_keys")
    throw new InputError(
      `${issue.path.length > 0 ? quoted(String(issue.path.at(-1))) : "it"} must be ${issue.message}`,
    );
  const [[unknown], known] = [issue.keys, Object.keys(schema.shape)];
  const hint = didYouMean(unknown, known) || (known.length > 0 ? `; there are ${known.join(", ")}` : "");
  throw new InputError(`there is no ${noun} ${quoted(unknown)}${hint}`);
}

/** Options that are allowed, and checked where they are used. */
export const allowing = (names: readonly string[]): Record<string, z.ZodType> =>
  Object.fromEntries(names.map((name) => [name, z.unknown().optional()]));
