/** HTML in which every string is text. Only an `Html` value is markup, so nothing from a file can become any. */
import { plainLines } from "../text.js";

export class Html {
  constructor(readonly markup: string) {}
}

/** `false`, `null` and `undefined` give nothing, so that a part can be conditional. */
export type Content = Html | string | number | false | null | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === "number") return content.toLocaleString("en");
  if (typeof content === "string")
    return plainLines(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return content ? content.map(markupOf).join("") : "";
}

/** A template whose values are escaped. Attributes must be in quotes. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(parts.map((part, index) => part + markupOf(values[index])).join(""));
}

/** Sentences with spaces between them, leaving out those that are absent. */
export function sentences(...parts: readonly Content[]): Html {
  return new Html(parts.map(markupOf).filter(Boolean).join(" "));
}

/** Cells of the columns listed in `numeric` are aligned to the right. */
export function table(
  heads: readonly Content[],
  rows: readonly (readonly Content[])[],
  numeric: readonly number[] = [],
): Html {
  const align = (column: number): Content => numeric.includes(column) && html` class="number"`;
  return html`<table>
<thead><tr>${heads.map((head, column) => html`<th scope="col"${align(column)}>${head}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((cell, column) => html`<td${align(column)}>${cell}</td>`)}</tr>\n`)}</tbody>
</table>`;
}

/** The text, with what the pattern's one group matches in markup of its own. */
export function marked(text: string, pattern: RegExp, mark: (found: string) => Html): Content {
  return text.split(pattern).map((part, index) => (index % 2 === 0 ? part : mark(part)));
}

/** A line is not broken inside an option's name. */
export function code(text: string | null | undefined): Content {
  return (
    text &&
    html`<code>${marked(text, /((?<!\S)--[\w-]{1,20})/, (flag) => html`<span class="whole">${flag}</span>`)}</code>`
  );
}

const BADGES = { held: "✓", refuted: "✗", surprise: "!", open: "?" } as const;

/** A verdict, told by its sign and its words as well as by its colour. */
export function badge(tone: keyof typeof BADGES, text: string): Html {
  return html`<span class="badge ${tone}"><span aria-hidden="true">${BADGES[tone]}</span> ${text}</span>`;
}

/** A path or a command on a line of its own. The page's script adds a button that copies it. */
export function copyable(text: string | null | undefined): Content {
  return text && html`<span class="copyable">${code(text)}</span>`;
}

export function folded(summary: Content, body: Content): Html {
  return html`<details><summary>${summary}</summary>${body}</details>`;
}

export function list(items: readonly Content[]): Content {
  return items.length > 0 && html`<ul class="plain">${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

/** One thing that the index lists. */
export interface Article {
  readonly id: string;
  readonly title: Content;
  readonly verdict?: Content;
  readonly body: Content;
  /** It is not folded away, however long its section is. */
  readonly needsAttention?: boolean;
}

export interface Section {
  readonly articles: readonly Article[];
  /** What comes before the articles. */
  readonly lead?: Content;
  /** Its part of the index, if a list of the articles will not do. */
  readonly index?: Content;
}
