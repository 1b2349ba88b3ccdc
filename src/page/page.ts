/**
 * The whole report: an index, a section for each kind of finding, and the notation. It is one file with its style and
 * script inside, and its own policy forbids it to load anything.
 */
import { createHash } from "node:crypto";
import { groups } from "d3-array";
import { markOf } from "../commands/check/text.js";
import { plural } from "../text.js";
import type { Contents } from "./inputs.js";
import { type Article, badge, type Content, Html, html, type Section } from "./markup.js";
import type { Drawing } from "./picture/figures.js";
import { auditsSection } from "./sections/audits.js";
import { caseSections, roleOf } from "./sections/cases.js";
import { claimsSection, huntsSection } from "./sections/runs.js";
import { STYLE } from "./style.js";

/** In a section with more articles than `most`, only the `first` and those that need attention are unfolded. */
const UNFOLDED = { most: 8, first: 2 };

const NOTATION = html`<p>The anchors a<sub>j</sub> have weights w<sub>j</sub>, and the optimum minimises
f(x) = Σ w<sub>j</sub>‖x − a<sub>j</sub>‖. <em>Optimal</em> always means for this f, whatever a map was made to minimise.
Weiszfeld's map T sends x to the mean of the anchors with the weights
w<sub>j</sub>/‖x − a<sub>j</sub>‖, and leaves each anchor where it is. The <em>orbit</em> of a start x₀ is x₀, x₁ = T(x₀), x₂ = T(x₁) and so on.
A <em>trap</em> is a start whose orbit lands on an
anchor that is not optimal. The pictures mark those that do so in one step.</p>
<p>The solutions of T(x) = y lie over one curve. For each t there is one point y + u(t) of the anchors' affine hull above
which a solution at the squared distance t from y can lie, and h(t) = ‖u(t)‖² − t. A zero of h is a solution in the hull.</p>
<p>What is called <em>proved</em> was shown by exact arithmetic or by intervals rounded outward, and ± gives a proved bound
on a distance. A claim that <em>held</em> was proved on each case counted, which is evidence and no proof of the claim. All
pictures and curves are drawn in floating point.</p>`;

export function reportPage(contents: Contents, script: string, drawing: Drawing): string {
  // Those with pictures come first.
  const sections = Object.entries<Section>({
    ...caseSections(contents.cases, drawing),
    Audits: auditsSection(contents, drawing),
    Claims: claimsSection(contents),
    Hunts: huntsSection(contents),
  }).filter(([, { articles }]) => articles.length > 0);
  const parts: [name: string, body: Content][] = sections.map(([name, { lead, articles }]) => [
    name,
    [lead, articles.map(articleOf)],
  ]);
  if (sections.flatMap(([, { articles }]) => articles).length > 1)
    parts.unshift(["Index", sections.map(indexOf)]);
  parts.push(["Notation", NOTATION]);
  const hash = createHash("sha256").update(script).digest("base64");
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${new Html(hash)}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="weiszfeld-check">
<title>Weiszfeld's algorithm: ${summaryOf(contents)}</title>
<link rel="icon" href="data:,">
<style>${new Html(STYLE)}</style>
</head>
<body>
<header><h1>Weiszfeld’s algorithm, examined</h1>
<p class="subtitle">${summaryOf(contents)} ${surprises(contents)}</p></header>
<nav aria-label="Contents">${parts.map(([name]) => html`<a href="#${idOf(name)}">${name}</a> `)}</nav>
<main>
${parts.map(([name, body]) => html`<section id="${idOf(name)}"><h2>${name}</h2>\n${body}</section>\n`)}</main>
<script>${new Html(script)}</script>
</body>
</html>
`.markup;
}

const idOf = (name: string): string => name.toLowerCase().replace(" ", "-");

function indexOf([name, { articles, index }]: [string, Section]): Html {
  const lines = articles.map(
    ({ id, title, verdict }) => html`<li><a href="#${id}">${title}</a> ${verdict}</li>`,
  );
  return html`<h3>${name}</h3>${index || html`<ul class="index">${lines}</ul>`}`;
}

function articleOf(
  { id, title, verdict, body, needsAttention }: Article,
  place: number,
  { length }: readonly Article[],
): Html {
  const isOpen = length <= UNFOLDED.most || place < UNFOLDED.first || needsAttention;
  return html`<article id="${id}"><details${isOpen && " open"}><summary><h3>${title}</h3> ${verdict}</summary>
${body}</details></article>\n`;
}

/** The top says if the claims need a look. */
function surprises({ checks }: Contents): Content {
  const marks = checks.flatMap(({ claims }) => claims.map(markOf)).filter((mark) => mark !== "ok");
  const text = `${plural(marks.length, "claim")} did not come out as expected`;
  return (
    marks.length > 0 &&
    html`<a href="#claims">${badge(marks.includes("FAIL") ? "surprise" : "open", text)}</a>`
  );
}

/** "12 claims, 3 counterexamples and 1 audit". */
export function summaryOf(contents: Contents): string {
  const { checks, cases, hunts, audits, auditFixtures } = contents;
  const claims = new Set(checks.flatMap((check) => check.claims.map(({ id }) => id)));
  const all = [
    ["claim", [...claims]],
    ...groups(cases, roleOf),
    ...Object.entries({ hunt: hunts.hunts, audit: audits, "stored fault": auditFixtures }),
  ] as const;
  const parts = all.flatMap(([noun, { length }]) => (length > 0 ? plural(length, noun) : []));
  return new Intl.ListFormat("en-GB").format(parts) || "no claims";
}
