/** The articles that are about one problem each: counterexamples, a bound's simplest and best cases, records and problem files. */
import { groups, sort } from "d3-array";
import { bestSentences, boundText } from "../../commands/check/bound-facts.js";
import { valueInWords } from "../../engine/best-value.js";
import { plural } from "../../text.js";
import type { Stated, StudiedCase } from "../cases.js";
import {
  type Article,
  badge,
  type Content,
  code,
  folded,
  html,
  list,
  marked,
  type Section,
  sentences,
  table,
} from "../markup.js";
import { sizeText } from "../notation.js";
import { bestFigure } from "../picture/best-chart.js";
import type { Drawing } from "../picture/figures.js";
import { caseBody, doubtAbout } from "./case.js";
import { valueText } from "./values.js";

export type Role = "counterexample" | "simplest case" | "best value" | "record" | "problem";

/** A count of solutions is a record, unless it refutes a claim of the user's. */
export function roleOf({ fixture, best, study, isOwn }: StudiedCase): Role {
  // Where the best case is also the simplest, it comes once, with the account of the search.
  if (best) return fixture?.kind.startsWith("nearly") && best.effort === 0 ? "simplest case" : "best value";
  if (study.isTarget && !isOwn) return "record";
  return fixture ? "counterexample" : "problem";
}

/** "a_i" gets its subscript. */
export function stated(claim?: Pick<Stated, "statement" | "source">): Content {
  if (!claim) return false;
  const text = marked(claim.statement, /(?<=\b[a-zA-Z])_([a-z\d])\b/, (index) => html`<sub>${index}</sub>`);
  return html`<p class="statement">${text}${claim.source && html` <cite>(${claim.source})</cite>`}</p>`;
}

export function counterexampleArticle(one: StudiedCase, drawing: Drawing): Article {
  const { claim = "", source, map } = one.fixture ?? {};
  const under = map === undefined ? "" : ` under ${map}`;
  const isSurprise = one.claim?.expected === "holds";
  const which = source ?? sizeText(one.study.problem);
  const about = `Against ${claim}${under}: ${which}`;
  return {
    id: one.id,
    title: html`Against ${code(claim)}${under}: ${which}`,
    verdict: doubtAbout(one) || (isSurprise && badge("surprise", "expected to hold")),
    needsAttention: one.isOwn || isSurprise || !one.replay?.reproduced,
    body: [stated(one.claim), caseBody(one, about, drawing)],
  };
}

export function simplestArticle(one: StudiedCase, drawing: Drawing): Article {
  const { best, fixture } = one as Required<StudiedCase>;
  const value = `${valueInWords(best.value)} That is within 0.1% of the best that its search found.`;
  return {
    id: one.id,
    title: html`The simplest case of ${code(fixture.claim)}: ${sizeText(one.study.problem)}`,
    verdict: doubtAbout(one),
    body: [
      stated(one.claim),
      html`<p>${value}</p>`,
      caseBody(one, `The simplest case found for ${fixture.claim}. ${value}`, drawing),
    ],
  };
}

export function bestArticle(one: StudiedCase, drawing: Drawing): Article {
  const { best, fixture } = one as Required<StudiedCase>;
  const steps = best.history.map(
    (step) => html`${valueText(step.value)} after ${plural(step.cases, "case")}`,
  );
  const kind = fixture.kind.replace("nearly ", "");
  const about = `The ${kind} found for ${fixture.claim}`;
  return {
    id: one.id,
    title: html`The ${kind} of ${code(fixture.claim)} is ${boundText(best)}`,
    verdict: doubtAbout(one),
    body: [
      stated(one.claim),
      html`<p>${sentences(...bestSentences(best))}</p>`,
      steps.length > 0 && folded(plural(steps.length, "improvement"), list(steps)),
      caseBody(one, about, drawing, bestFigure(best, best.effort)),
    ],
  };
}

export function problemArticle(one: StudiedCase, drawing: Drawing): Article {
  return { id: one.id, title: code(one.files[0]), body: caseBody(one, one.files[0], drawing) };
}

interface CountedRecord {
  readonly one: StudiedCase;
  readonly m: number;
  readonly k: number;
  /** Solutions proved for this report. Nothing stored is taken on trust. */
  readonly count?: number;
}

function counted(one: StudiedCase): CountedRecord {
  const { problem, hull, equations } = one.study;
  const m = problem.anchors.length - Number((equations[0]?.anchor ?? -1) >= 0);
  return { one, m, k: hull?.dimension ?? problem.dimension, count: equations[0]?.balls.length };
}

export function recordsSection(cases: readonly StudiedCase[], drawing: Drawing): Section {
  const records = sort(
    cases.map(counted),
    ({ count = 0 }) => -count,
    ({ k }) => k,
    ({ m }) => m,
  );
  const [ms, ks] = (["m", "k"] as const).map((size) => sort(new Set(records.map((record) => record[size]))));
  const linkTo = (record?: CountedRecord): Content =>
    record && html`<a href="#${record.one.id}">${record.count ?? "?"}</a>`;
  const cell = (m: number, k: number): Content =>
    linkTo(records.find((record) => record.m === m && record.k === k));
  const rows = ks.map((k) => [`k = ${k}`, ...ms.map((m) => cell(m, k))]);
  const byClaim = groups(records, ({ one }) => one.fixture?.claim).map(
    ([claim, all]) =>
      html`${claim ? ["Against ", code(claim)] : "From hunts"}, by count: ${sentences(...all.map(linkTo))}`,
  );
  const index = html`<p class="quiet">The most solutions of T(x) = y found in the affine hull, for m anchors that span k dimensions.
Each count was proved again for this page. It is a lower bound on what is possible.</p>
<div class="records">${table(
    ["", ...ms.map((m) => `m = ${m}`)],
    rows,
    ms.map((_, column) => column + 1),
  )}</div>${list(byClaim)}`;
  return {
    articles: records.map((record) => recordArticle(record, drawing)),
    index: records.length > 1 && index,
  };
}

function recordArticle({ one, m, k, count }: CountedRecord, drawing: Drawing): Article {
  const { id, storedCount = count, fixture } = one;
  const title = `${count === undefined ? "Solutions" : plural(count, "solution")} for ${plural(m, "anchor")} in dimension ${k}`;
  const doubt = storedCount !== count && badge(count === undefined ? "open" : "surprise", "not confirmed");
  const verdict = doubt || (fixture && doubtAbout(one));
  const lead = [doubt && html`<p>The hunt stored a count of ${storedCount}.</p>`, stated(one.claim)];
  return {
    id,
    title: fixture ? html`Against ${code(fixture.claim)}: ${title}` : title,
    verdict,
    needsAttention: Boolean(verdict),
    body: [lead, caseBody(one, title, drawing)],
  };
}
