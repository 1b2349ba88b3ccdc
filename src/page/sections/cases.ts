/** The articles that are about one problem each: counterexamples, a bound's simplest and best cases, records and problem files. */
import { groups, sort } from "d3-array";
import { bestSentences, boundText } from "../../commands/check/bound-facts.js";
import { valueInWords } from "../../engine/best-value.js";
import { plural } from "../../text.js";
import type { StudiedCase } from "../cases.js";
import { badge, type Content, code, folded, html, list, type Section, sentences, table } from "../markup.js";
import { sizeText } from "../notation.js";
import { bestFigure } from "../picture/best-chart.js";
import type { Drawing } from "../picture/figures.js";
import { caseArticle, doubtAbout, type Heading } from "./case.js";
import { valueText } from "./values.js";

type Role = "counterexample" | "simplest case" | "best value" | "record" | "problem";

/** A count of solutions is a record, unless it refutes a claim of the user's. */
export function roleOf({ fixture, best, study, isOwn }: StudiedCase): Role {
  // Where the best case is also the simplest, it comes once, with the account of the search.
  if (best) return fixture?.kind.startsWith("nearly") && best.effort === 0 ? "simplest case" : "best value";
  if (study.isTarget && !isOwn) return "record";
  return fixture ? "counterexample" : "problem";
}

export function caseSections(cases: readonly StudiedCase[], drawing: Drawing): Record<string, Section> {
  const having = (role: Role): StudiedCase[] => cases.filter((one) => roleOf(one) === role);
  const section = (role: Role, headingOf: (one: StudiedCase) => Heading): Section => ({
    articles: having(role).map((one) => caseArticle(one, headingOf(one), drawing)),
  });
  return {
    Counterexamples: section("counterexample", counterexampleHeading),
    "Simplest cases": section("simplest case", simplestHeading),
    "Best values": section("best value", bestHeading),
    Records: recordsSection(having("record"), drawing),
    Problems: section("problem", ({ files: [file] }) => ({ title: code(file), subject: file })),
  };
}

function counterexampleHeading(one: StudiedCase): Heading {
  const { claim, source, map } = one.fixture ?? {};
  const isSurprise = one.claim?.expected === "holds";
  const which = `${map === undefined ? "" : ` under ${map}`}: ${source ?? sizeText(one.study.problem)}`;
  return {
    title: html`Against ${code(claim)}${which}`,
    subject: `Against ${claim}${which}`,
    verdict: doubtAbout(one) || (isSurprise && badge("surprise", "expected to hold")),
    needsAttention: one.isOwn || isSurprise || !one.replay?.reproduced,
  };
}

function simplestHeading(one: StudiedCase): Heading {
  const { best, fixture, study } = one as Required<StudiedCase>;
  const value = `${valueInWords(best.value)} That is within 0.1% of the best that its search found.`;
  return {
    title: html`The simplest case of ${code(fixture.claim)}: ${sizeText(study.problem)}`,
    subject: `The simplest case found for ${fixture.claim}. ${value}`,
    lead: html`<p>${value}</p>`,
  };
}

function bestHeading(one: StudiedCase): Heading {
  const { best, fixture } = one as Required<StudiedCase>;
  const steps = best.history.map(
    ({ value, cases }) => html`${valueText(value)} after ${plural(cases, "case")}`,
  );
  const kind = fixture.kind.replace("nearly ", "");
  return {
    title: html`The ${kind} of ${code(fixture.claim)} is ${boundText(best)}`,
    subject: `The ${kind} found for ${fixture.claim}`,
    lead: [
      html`<p>${sentences(...bestSentences(best))}</p>`,
      steps.length > 0 && folded(plural(steps.length, "improvement"), list(steps)),
    ],
    last: bestFigure(best, best.effort),
  };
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

function recordsSection(cases: readonly StudiedCase[], drawing: Drawing): Section {
  const records = sort(
    cases.map(counted),
    ({ count = 0 }) => -count,
    ({ k }) => k,
    ({ m }) => m,
  );
  const [ms, ks] = (["m", "k"] as const).map((size) => sort(new Set(records.map((record) => record[size]))));
  const linkTo = (record?: CountedRecord): Content =>
    record && html`<a href="#${record.one.id}">${record.count ?? "?"}</a>`;
  const rows = ks.map((k) => [
    `k = ${k}`,
    ...ms.map((m) => linkTo(records.find((record) => record.m === m && record.k === k))),
  ]);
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
    articles: records.map((record) => caseArticle(record.one, recordHeading(record), drawing)),
    index: records.length > 1 && index,
  };
}

function recordHeading({ one, m, k, count }: CountedRecord): Heading {
  const { storedCount = count, fixture } = one;
  const subject = `${count === undefined ? "Solutions" : plural(count, "solution")} for ${plural(m, "anchor")} in dimension ${k}`;
  const doubt = storedCount !== count && badge(count === undefined ? "open" : "surprise", "not confirmed");
  const verdict = doubt || doubtAbout(one);
  return {
    title: [fixture && html`Against ${code(fixture.claim)}: `, subject],
    subject,
    verdict,
    needsAttention: Boolean(verdict),
    lead: doubt && html`<p>The hunt stored a count of ${storedCount}.</p>`,
  };
}
