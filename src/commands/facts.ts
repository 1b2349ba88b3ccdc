/**
 * What a command has to say, as a list of facts, and that list as lines of text. A result is worded once, in this
 * form: the terminal and JUnit show `factLines` of it, and the page shows `facts` of the same list.
 */
import type { CaseJson } from "../engine/fixture.js";
import { type Absent, indent, plain, problemLines, table, wrap } from "../text.js";

/** `false`, `null`, `undefined` and "" give nothing, so that a part can be conditional. */
export type Part =
  | string
  | Absent
  /** A case, by its exact values. */
  | CaseJson
  /** A table, with the columns listed in `right` aligned to the right. */
  | { readonly rows: readonly (readonly string[])[]; readonly right?: readonly number[] }
  /** A path or a command, which is never broken across lines. */
  | { readonly copy: string };

/** A fact whose first part is absent is left out. A string is a paragraph. The name may be empty. */
export type Fact = readonly [name: string, ...parts: Part[]];

/** The name leads the first paragraph, and cases and tables are set in below it. Every string is shown as plain text. */
export function factLines(facts: readonly Fact[]): string[] {
  return facts.flatMap(([name, ...parts]) => {
    if (!parts[0]) return [];
    return parts.flatMap((part, index) => {
      const lead = name && index === 0 ? `${plain(name)}: ` : "";
      if (!part) return [];
      if (typeof part === "string") return wrap(lead + plain(part));
      if ("copy" in part) return lead.padEnd("reproduce: ".length) + plain(part.copy);
      const lines = "rows" in part ? table(part.rows, part.right) : problemLines(part);
      return [...(lead ? [lead.trim()] : []), ...indent(lines)];
    });
  });
}
