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

export const pageStyle = (): string => `
:root { ${scheme(0)}
  --serif: Charter, "Bitstream Charter", "Charis SIL", "Iowan Old Style", "Sitka Text", Cambria, Georgia, serif;
  --sans: system-ui, -apple-system, "Segoe UI", "Liberation Sans", Helvetica, Arial, sans-serif; }
@media screen and (prefers-color-scheme: dark) { :root { ${scheme(1)} } }
.plot { color: var(--muted); font: 12px var(--sans); overflow: visible; }
.plot .label, .plot [aria-label$="axis label"] { font: italic 15px var(--serif); }
.plot [aria-label$="axis label"] { fill: var(--ink); }
:root { color-scheme: light dark; -webkit-text-size-adjust: 100%; scroll-padding-top: 2.6rem; }
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 2rem 1.5rem 5rem; max-width: 60rem; background: var(--paper); color: var(--ink);
  font: 1.0625rem/1.55 var(--serif); overflow-wrap: break-word; }
h1, h2, h3, h4 { margin: 0; font-weight: 400; line-height: 1.25; break-after: avoid; }
h1 { font-size: 1.8rem; }
h2 { margin: 3.5rem 0 1.2rem; padding-bottom: 0.35rem; border-bottom: 1.5px solid var(--ink); font-size: 1.5rem; }
section:first-child > h2 { margin-top: 1.4rem; }
h3 { font-size: 1.2rem; font-weight: 600; }
h4 { margin-top: 1.2rem; font-size: 1rem; font-style: italic; }
p { margin: 0.6rem 0; max-width: 46rem; }
sub, sup { line-height: 0; }
a { color: var(--blue); text-decoration-thickness: 1px; text-underline-offset: 0.18em; }
code { font: 0.84em ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace; }
code, h3, dt, output, .index, .long { overflow-wrap: anywhere; }
tr, figure, .index li, .kinds li { break-inside: avoid; }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0 1.2rem; padding: 0.35rem 0; border-bottom: 1px solid var(--rule);
  background: var(--paper); font: 0.9rem/1.8 var(--sans); }
.subtitle { margin: 0.3rem 0; color: var(--muted); font-size: 1.15rem; font-style: italic; }
.quiet, small, summary, cite, th, figcaption { color: var(--muted); font: 0.9rem/1.45 var(--serif); }
.source { max-width: none; font-size: 0.85rem; }
article { padding: 0.45rem 0; }
article + article { border-top: 1px solid var(--rule); }
article:has(> [open]) { padding: 1.2rem 0 1.6rem; }
summary { cursor: pointer; break-after: avoid; }
summary h3 { display: inline; margin-right: 0.6rem; color: var(--ink); }
details:not([open]) > summary h3 { font-size: 1rem; font-weight: 400; }
#index h3 { margin: 1.1rem 0 0.3rem; font-size: 1rem; }
.index { columns: 26rem; column-gap: 2rem; font-size: 0.92rem; }
.index li { padding: 0.1rem 0 0.1rem 1rem; text-indent: -1rem; }
.index a, .subtitle a { text-decoration: none; }

.badge { display: inline-block; text-indent: 0; font: 600 0.82rem/1.4 var(--sans); }
.held { color: var(--green); }
.refuted { color: var(--violet); }
.open { color: var(--amber); }
.surprise { padding: 0.05rem 0.4rem; border: 1.5px solid; border-radius: 3px; color: var(--red); }
.index, .plain, .kinds, .key { margin: 0; padding: 0; list-style: none; }
.plain li { padding-left: 1.5rem; font-size: 0.92rem; text-indent: -1.5rem; }
.statement { margin: 0.8rem 0; padding-left: 1rem; max-width: none; border-left: 2px solid var(--rule); font-style: italic; }
.kinds { columns: 17rem; column-gap: 2rem; margin: 0.4rem 0; font: 0.78rem/1.35 var(--sans); }
.kinds li { display: grid; grid-template-columns: 1fr auto 3.5rem; gap: 0.5rem; align-items: center; padding: 0.1rem 0; }
.kinds b { font-weight: 400; font-variant-numeric: tabular-nums; }
.kinds i { height: 0.5rem; background: linear-gradient(90deg, var(--muted) max(var(--share), 1px), var(--wash) 0); print-color-adjust: exact; }

table { border-collapse: collapse; margin: 0.8rem 0; border-block: 1.5px solid var(--ink); font-size: 0.95rem; }
th, td { padding: 0.14rem 0.7rem; text-align: left; vertical-align: baseline; }
th { border-bottom: 1px solid var(--rule); overflow-wrap: normal; }
.whole, .records { white-space: nowrap; }
.long { display: inline-block; min-width: 6em; padding: 0 0.15em; background: var(--wash); text-align: left; text-indent: 0; print-color-adjust: exact; }
.copyable { display: flex; gap: 0.3rem; align-items: baseline; }
.copyable code { padding: 0.15rem 0.4rem; background: var(--wash); }
.number { text-align: right; }
.values table { width: 100%; }
.values td:first-child { font-style: italic; }
.values, .records { overflow-x: auto; }
dl { display: grid; grid-template-columns: fit-content(35%) minmax(0, 1fr); gap: 0.3rem 1.1rem; align-content: start; margin: 0.8rem 0; font-size: 0.95rem; }
dt { color: var(--muted); }
dd, figure { margin: 0; }
dl:empty { display: none; }

.pair { display: grid; grid-auto-flow: dense; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0.6rem 2.2rem; align-items: start; margin-top: 0.8rem; }
.wide { grid-column: 1 / -1; }
figure > svg { display: block; width: 100%; height: auto; user-select: none; -webkit-user-select: none; }
figcaption { margin-top: 0.3rem; }
figcaption b { color: var(--ink); font-weight: 600; }
.key { display: flex; flex-wrap: wrap; gap: 0.1rem 1rem; margin: 0.8rem 0; color: var(--ink); font: 0.78rem var(--sans); }
.key li { display: flex; gap: 0.3rem; align-items: center; }
figcaption .key { margin: 0 0 0.3rem; }

.controls { display: flex; gap: 0.8rem; align-items: start; justify-content: space-between; min-height: 4.2em; margin-top: 0.3rem; color: var(--blue); font: 0.8rem/1.4 var(--sans); }
button { flex: none; margin-left: 0.3rem; padding: 0.1rem 0.5rem; border: 1px solid var(--rule); border-radius: 3px; background: none; color: var(--ink); font: 0.75rem/1.4 var(--sans); cursor: pointer; }
figure:not(.moved) .controls button { visibility: hidden; }
.live > svg { cursor: crosshair; }
.handle { fill: var(--blue); fill-opacity: 0.12; stroke: transparent; stroke-width: 22; outline: none; cursor: grab; }
.handle:focus-visible { fill-opacity: 0.3; }
.handle.outside { opacity: 0; pointer-events: none; }

@media screen and (max-width: 44rem) {
  :root { scroll-padding-top: 4.2rem; }
  nav { font-size: 0.8rem; }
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
  figure > svg { width: 86%; }
  .glyph { width: 20px; height: 15px; }
  .source { break-before: avoid; }
  .opening, .wide, .records, #notation { break-inside: avoid; }
  details::details-content { content-visibility: visible; }
  summary { list-style: none; }
}
`;
