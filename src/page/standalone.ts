/**
 * Figures side by side as one SVG file, laid out from the top down: titles, pictures, key, captions, and what they are of. Nothing
 * is left to a style sheet. `report --out figure.svg` and the page's Download button both run this.
 */
import { wrap } from "../text.js";
import { Html, html } from "./markup.js";
import type { Sheet } from "./picture/figures.js";
import { WIDTH } from "./picture/frame.js";
import type { Key, SymbolName } from "./picture/symbols.js";
import { COLOURS } from "./style.js";

const [PADDING, LINE, GLYPH_WIDTH] = [14, 17, 30];
/** No font is at hand to measure, so these are generous. A path may be all capitals and digits. */
const [LETTER_WIDTH, CAPITAL_WIDTH] = [6.6, 8.6];
const SANS = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const LABEL_FONT = `font-family="Georgia, 'Times New Roman', 'Liberation Serif', serif" font-style="italic" font-size="15"`;

/** What is inside an `<svg>`, with its styles written out. Some editors ignore the overflow of a nested one. */
function opened(svg: string): Html {
  const content = svg.replace(/^<svg(?:"[^"]*"|[^">])*>|<\/svg>$/g, "").replace(/<[^>]*>/g, (tag) =>
    tag
      .replaceAll("currentColor", "var(--muted)")
      .replace(/var\(--(\w+)\)/g, (_, name: string) => (name === "paper" ? "#fff" : COLOURS[name][0]))
      .replace(/class="label"|aria-label="[xy]-axis label"/, `$& ${LABEL_FONT}`),
  );
  return new Html(content);
}

export function standaloneSvg(sheets: readonly Sheet[], glyphOf: (name: SymbolName) => string): string {
  const column = WIDTH + PADDING;
  const width = PADDING + column * sheets.length;
  /** Where the next row begins, and where the next entry of the key does. */
  let [x, y] = [PADDING, PADDING];
  const at = (left: number, ...parts: Html[]): Html =>
    html`<g transform="translate(${`${left},${y}`})">${parts}</g>\n`;
  /** Paragraphs side by side, each centred in an equal share of the width. */
  const row = (texts: readonly string[], letterWidth = LETTER_WIDTH): Html[] => {
    const room = (width - PADDING) / texts.length;
    const letters = Math.floor((room - PADDING) / letterWidth);
    // A path can be longer than a line.
    const paragraphs = texts.map((text) =>
      wrap(text.replace(new RegExp(`\\S{${letters}}`, "gu"), "$& "), letters),
    );
    const placed = paragraphs.map((lines, index) =>
      at(
        PADDING / 2 + (index + 0.5) * room,
        ...lines.map((line, down) => html`<text y="${`${13 + down * LINE}`}">${line}</text>`),
      ),
    );
    y += LINE * Math.max(...paragraphs.map(({ length }) => length)) + 6;
    return placed;
  };

  const titles = row(sheets.map(({ title }) => title));
  const pictures = sheets.map(({ svg }, index) => at(PADDING + index * column, opened(svg)));
  y += Math.max(...sheets.map(({ svg }) => Number(/ height="(\d+)"/.exec(svg)?.[1]))) + 8;
  const key: Key = Object.assign({}, ...sheets.map((sheet) => sheet.key));
  const entries = Object.entries(key).map(([name, meaning]) => {
    const length = GLYPH_WIDTH + PADDING + LETTER_WIDTH * meaning.length;
    if (x + length > width) [x, y] = [PADDING, y + LINE + 3];
    x += length;
    const words = html`<text x="${GLYPH_WIDTH}" y="14">${meaning}</text>`;
    return at(x - length, opened(glyphOf(name as SymbolName)), words);
  });
  if (entries.length > 0) y += LINE + 8;
  const captions = row(sheets.map(({ caption }) => caption));
  const about = [...new Set(sheets.map((sheet) => sheet.about))].join("; ");
  const source = row([about], CAPITAL_WIDTH);

  const size = new Html(`width="${width}" height="${y + PADDING}"`);
  return html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${`${width} ${y + PADDING}`}" ${size} role="img" font-family="${SANS}" font-size="12" text-anchor="middle" fill="${COLOURS.ink[0]}">
<!-- Drawn by weiszfeld-check, in floating point. -->
<title>${about}</title>
<rect ${size} fill="#fff"/>
<g id="titles" font-size="13">${titles}</g>
<g id="pictures" fill="${COLOURS.muted[0]}">${pictures}</g>
<g id="key" text-anchor="start">${entries}</g>
<g id="captions">${captions}</g>
<g id="source" fill="${COLOURS.muted[0]}">${source}</g>
</svg>
`.markup;
}
