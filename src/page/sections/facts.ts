/** A command's list of facts as HTML. `commands/facts.ts` has the form, and the same list as text. */
import type { Fact, Part } from "../../commands/facts.js";
import { type Content, copyable, html, type Fact as Row, table } from "../markup.js";
import { capitalised } from "../notation.js";
import { valuesTable } from "./values.js";

function partMarkup(part: Part): Content {
  if (!part || typeof part === "string") return part && html`<div>${part}</div>`;
  if ("copy" in part) return copyable(part.copy);
  return "rows" in part
    ? html`<div class="values">${table([], part.rows, part.right)}</div>`
    : valuesTable(part);
}

/** Rows for `facts`, among which a section can put rows of its own. */
export function factsMarkup(all: readonly Fact[]): Row[] {
  return all.map(([name, ...parts]) => [
    name && capitalised(name),
    Boolean(parts[0]) && parts.map(partMarkup),
  ]);
}
