/** A list of facts as HTML. `commands/facts.ts` has the form, and the same list as text. */
import type { Part } from "../../commands/facts.js";
import { type Content, copyable, type Html, html, table } from "../markup.js";
import { capitalised } from "../notation.js";
import { valuesTable } from "./values.js";

/** As a command's, but it may hold markup. A name that is markup keeps its case. */
export type PageFact = readonly [name: string | Html, ...parts: (Part | Content)[]];

function partMarkup(part: Part | Content): Content {
  if (!part || typeof part !== "object") return part && html`<div>${part}</div>`;
  if ("copy" in part) return copyable(part.copy);
  if ("rows" in part) return html`<div class="values">${table([], part.rows, part.right)}</div>`;
  return "points" in part ? valuesTable(part) : part;
}

/** Those whose first part is absent are left out. */
export function facts(all: readonly PageFact[]): Html {
  const rows = all.map(
    ([name, ...parts]) =>
      parts[0] &&
      html`<dt>${typeof name === "string" ? capitalised(name) : name}</dt><dd>${parts.map(partMarkup)}</dd>`,
  );
  return html`<dl>${rows}</dl>`;
}
