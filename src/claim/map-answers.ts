/** Checks what a user's `step` and `state` return, which no compiler may have done, and says how to mend a slip. */

import { messageOf, quoted } from "../input-error.js";
import { partsOf, type State } from "../iteration/iteration.js";
import { Quantity, real } from "../numbers/real/real.js";
import { kindOf } from "../numbers/real/truth.js";
import { Vector } from "../numbers/real/vector.js";

/** It is given the rest of a sentence that begins with the map's name. */
type Refuse = (fault: string) => never;

export function memoryFrom(record: unknown, refuse: Refuse): State["memory"] {
  if (Object(record) !== record || record instanceof Quantity || Array.isArray(record))
    refuse(`must give its state as a record, such as { before: x }, but gave ${kindOf(record)}`);
  const parts = Object.entries(record as object).map(([key, part]) => {
    try {
      return [key, part instanceof Vector ? part : real(part)];
    } catch (error) {
      const fault =
        typeof part === "number"
          ? messageOf(error)
          : `it is ${Array.isArray(part) ? "a list" : kindOf(part)}`;
      return refuse(`may keep only a Real or a Vector in its state's ${quoted(key)}, but ${fault}`);
    }
  });
  return Object.freeze(Object.fromEntries(parts));
}

export function stateFrom(answer: unknown, before: State, hasState: boolean, refuse: Refuse): State {
  const { x, state } = hasState ? Object(answer) : { x: answer, state: {} };
  if (hasState && !(x && state)) refuse("has a state, so its step must return { x, state }");
  const memory = memoryFrom(state, refuse);
  const [was, is] = [before.memory, memory].map(shapeOf);
  if (was !== is) refuse(`must keep the shape of its state, but turned { ${was} } into { ${is} }`);
  const { dimension } = before.x;
  if (x instanceof Vector && x.dimension === dimension) return { x, memory };
  const got = x instanceof Vector ? `one of dimension ${x.dimension}` : kindOf(x);
  const hint = "state" in Object(x) ? '; a map with a state needs the option "state"' : "";
  return refuse(`must return a Vector of dimension ${dimension}, but returned ${got}${hint}`);
}

const shapeOf = (memory: State["memory"]): string =>
  partsOf(memory)
    .map(([key, part]) => `${key}: ${part instanceof Vector ? `Vector of ${part.dimension}` : "Real"}`)
    .join(", ");
