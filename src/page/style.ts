/** The page's style sheet. Only fonts that the reader already has are named. */

/** In light, and in dark. */
export const COLOURS: Readonly<Record<string, readonly [string, string]>> = {
  paper: ["#fffefb", "#16181c"],
  ink: ["#22252a", "#e4e2dc"],
  muted: ["#62676f", "#a0a5ad"],
  rule: ["#d5d3cc", "#3b3f46"],
  faint: ["#c9ccd1", "#444952"],
  wash: ["#f3f1ea", "#21242a"],
  blue: ["#1c5fa8", "#7db7f5"],
  red: ["#bb3a21", "#ff8a6b"],
  violet: ["#7a3f9d", "#cba3ec"],
  gold: ["#f2b632", "#f2c14e"],
  green: ["#23693f", "#7fcf9b"],
  amber: ["#855c00", "#e8c069"],
};

const scheme = (index: number): string =>
  Object.entries(COLOURS).reduce((rules, [name, shades]) => `${rules}--${name}: ${shades[index]}; `, "");

export const STYLE = `
:root { ${scheme(0)}
  --serif: Charter, "Bitstream Charter", "Charis SIL", "Iowan Old Style", "Sitka Text", Cambria, Georgia, serif;
  color-scheme: light dark; -webkit-text-size-adjust: 100%; scroll-padding-top: 2.6rem; }
@media screen and (prefers-color-scheme: dark) { :root { ${scheme(1)} } }
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 2rem 1.5rem 5rem; max-width: 60rem; background: var(--paper);
  font: 1.0625rem/1.55 var(--serif); overflow-wrap: break-word; }

/* Small type has two sizes: one for words, and one without serifs for signs and controls. */
.quiet, small, summary, cite, th, figcaption, .index, .plain li { font: 0.9rem/1.45 var(--serif); }
nav, button, .badge, .kinds, .key, .controls, .plot { font: 0.8rem/1.4 system-ui, -apple-system, "Segoe UI", "Liberation Sans", Helvetica, Arial, sans-serif; }
table, dl { font-size: 0.95rem; }
code { font: 0.84em ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace; }
body, h3, button, .key, figcaption b { color: var(--ink); }
.quiet, small, summary, cite, th, figcaption, dt, .subtitle, .plot { color: var(--muted); }
a, .controls { color: var(--blue); }
h4, .subtitle, .statement, .values td:first-child { font-style: italic; }
h3, .badge, figcaption b { font-weight: 600; }
h1, h2, h4, .kinds b { font-weight: 400; }
p, table, dl, .key { margin: 0.7rem 0; }
h1, h2, h3, h4, dd, figure { margin: 0; }
ul { margin: 0; padding: 0; list-style: none; }
code, h3, dt, output, .index, .long { overflow-wrap: anywhere; }
tr, figure, .index li, .kinds li { break-inside: avoid; }
h1, h2, h3, h4, summary { line-height: 1.25; break-after: avoid; }
nav, th { border-bottom: 1px solid var(--rule); }

h1 { font-size: 1.8rem; }
h2 { margin: 3.5rem 0 1.2rem; padding-bottom: 0.35rem; border-bottom: 1.5px solid; font-size: 1.5rem; }
section:first-child > h2, h4 { margin-top: 1.3rem; }
h3, .subtitle { font-size: 1.2rem; }
h4, #index h3 { font-size: 1rem; }
p:not(.source, .statement) { max-width: 46rem; }
sub, sup { line-height: 0; }
a { text-decoration-thickness: 1px; text-underline-offset: 0.18em; }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0 1.2rem; padding: 0.35rem 0; background: var(--paper); line-height: 2; }
article { padding: 0.45rem 0; }
article + article { border-top: 1px solid var(--rule); }
article:has(> [open]) { padding: 1.2rem 0 1.6rem; }
summary, button { cursor: pointer; }
summary h3 { display: inline; margin-right: 0.6rem; }
details:not([open]) > summary h3 { font-size: 1rem; font-weight: 400; }
#index h3 { margin: 1.1rem 0 0.3rem; }
.index { columns: 26rem; column-gap: 2rem; }
.index li, .plain li { padding: 0.1rem 0 0.1rem 1rem; text-indent: -1rem; }
.index a, .subtitle a { text-decoration: none; }

.badge, .long { display: inline-block; text-indent: 0; }
.held { color: var(--green); }
.refuted { color: var(--violet); }
.open { color: var(--amber); }
.surprise { padding: 0.05rem 0.4rem; border: 1.5px solid; border-radius: 3px; color: var(--red); }
.statement { padding-left: 1rem; border-left: 2px solid var(--rule); }
.kinds { columns: 17rem; column-gap: 2rem; margin: 0.4rem 0; }
.kinds li { display: grid; grid-template-columns: 1fr auto 3.5rem; gap: 0.5rem; align-items: center; padding: 0.1rem 0; font-variant-numeric: tabular-nums; }
.kinds i { height: 0.5rem; background: linear-gradient(90deg, var(--muted) max(var(--share), 1px), var(--wash) 0); }

table { border-collapse: collapse; border-block: 1.5px solid; }
th, td { padding: 0.14rem 0.7rem; text-align: left; vertical-align: baseline; }
th { overflow-wrap: normal; }
.whole, .records { white-space: nowrap; }
.long { min-width: 6em; padding: 0 0.15em; background: var(--wash); text-align: left; }
.long, .kinds i { print-color-adjust: exact; }
.copyable { display: flex; gap: 0.3rem; align-items: baseline; }
.copyable code { padding: 0.15rem 0.4rem; background: var(--wash); }
.number { text-align: right; }
.values table { width: 100%; }
.values, .records { overflow-x: auto; }
dl { display: grid; grid-template-columns: fit-content(35%) minmax(0, 1fr); gap: 0.3rem 1.1rem; align-content: start; }
dl:empty { display: none; }

.pair { display: grid; grid-auto-flow: dense; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0.6rem 2.2rem; align-items: start; margin-top: 0.8rem; }
.wide { grid-column: 1 / -1; }
.plot { display: block; width: 100%; height: auto; overflow: visible; font-size: 12px; user-select: none; -webkit-user-select: none; }
.label, [aria-label$="axis label"] { font: italic 15px var(--serif); fill: var(--ink); }
figcaption, figcaption .key, .controls { margin: 0.3rem 0; }
.key { display: flex; flex-wrap: wrap; gap: 0.1rem 1rem; }
.key li { display: flex; gap: 0.3rem; align-items: center; }

.controls { display: flex; gap: 0.8rem; align-items: start; justify-content: space-between; min-height: 4.2em; }
button { flex: none; margin-left: 0.3rem; padding: 0.1rem 0.5rem; border: 1px solid var(--rule); border-radius: 3px; background: none; }
figure:not(.moved) .controls button { visibility: hidden; }
.live > svg { cursor: crosshair; }
.handle { fill: var(--blue); fill-opacity: 0.12; stroke: transparent; stroke-width: 22; outline: none; cursor: grab; }
.handle:focus-visible { fill-opacity: 0.3; }
.handle.outside { opacity: 0; pointer-events: none; }

@media screen and (max-width: 44rem) {
  :root { scroll-padding-top: 4.2rem; }
  body { padding: 2rem 1rem 3rem; font-size: 1rem; }
  h1 { font-size: 1.65rem; }
  .pair { grid-template-columns: minmax(0, 1fr); gap: 1rem; }
  .plot { font-size: 13.5px; }
  dl { display: block; }
  dd { margin-bottom: 0.4rem; }
  figure { max-width: 30rem; }
  th, td { padding-inline: 0.4rem; }
}
@page { margin: 16mm 15mm; }
@media print {
  :root { --paper: #fff; color-scheme: light; font-size: 11.5px; }
  body { padding: 0; max-width: none; }
  nav, #index, button, .handle, .live:not(.moved) .controls { display: none; }
  a { color: inherit; text-decoration: none; }
  h2 { margin-top: 2rem; }
  .plot { width: 86%; }
  .glyph { width: 20px; height: 15px; }
  .source { break-before: avoid; }
  .opening, .wide, .records, #notation { break-inside: avoid; }
  details::details-content { content-visibility: visible; }
  summary { list-style: none; }
}
`;
