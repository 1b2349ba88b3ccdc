/** What `check` and `hunt` ran: each claim's verdict, and what became of the cases. */

import { countLines } from "../../commands/check/overview.js";
import { ownCaseFacts, reportFacts, unjudgedFacts } from "../../commands/check/result-facts.js";
import { mapNote, markOf, summaryOf } from "../../commands/check/text.js";
import type { Fact } from "../../commands/facts.js";
import { closeness, totals } from "../../commands/hunt/text.js";
import type { CaseCounts } from "../../engine/findings.js";
import type { MergedHunt } from "../../engine/hunt/merge.js";
import type { ClaimReport } from "../../engine/result-format.js";
import { plural } from "../../text.js";
import type { Contents } from "../inputs.js";
import {
  type Article,
  badge,
  type Content,
  code,
  folded,
  html,
  list,
  type Section,
  sentences,
} from "../markup.js";
import { capitalised, sizeText } from "../notation.js";
import { stated } from "./case.js";
import { facts, type PageFact } from "./facts.js";
import { kindsOfCase, valuesTable } from "./values.js";

export function claimsSection(contents: Contents): Section {
  const { checks } = contents;
  const lead = checks.map(({ file, seed, map, claims }) => {
    const run = html`From ${code(file)}, with seed ${code(seed)}${map && html` and the map ${code(map)}`}:`;
    return html`<p>${sentences(run, ...countLines(claims))}</p>`;
  });
  const articles = checks
    .flatMap(({ claims }) => claims)
    .map((result, index) => ({
      id: `claim-${index + 1}`,
      title: code(result.id),
      verdict: outcomeBadge(result),
      needsAttention: markOf(result) !== "ok",
      body: [
        stated({
          ...result,
          source: result.source ?? contents.claims.find(({ id }) => id === result.id)?.source,
        }),
        facts([...runFacts(result, result), ["Its cases", linksTo(result.id, contents)]]),
        kindsOfCase(result.labels, result.runs),
      ],
    }));
  return { lead, articles };
}

function outcomeBadge(result: ClaimReport): Content {
  const tone = {
    FAIL: "surprise",
    open: "open",
    ok: result.outcome === "held" ? "held" : "refuted",
  } as const;
  return badge(tone[markOf(result)], summaryOf(result));
}

function linksTo(claim: string, { cases }: Contents): Content {
  const own = cases.filter(({ fixture }) => fixture?.claim === claim);
  return list(own.map(({ id, study }) => html`<a href="#${id}">${sizeText(study.problem)}</a>`));
}

/** What the terminal says, and also what is too routine for it. A hunt's folder has counts, and no result. */
function runFacts(counts: CaseCounts, result?: ClaimReport): Fact[] {
  const { climbed } = counts;
  const cases: Fact[] = [
    ...ownCaseFacts(counts, true),
    [
      "Climbed",
      climbed > 0 &&
        `${plural(climbed, "further case")}, of which only one that fails or does best is evidence.`,
    ],
    ...unjudgedFacts(counts, true),
  ];
  if (!result) return cases;
  const { expected, goal, outcome, missing } = result;
  return [
    ["Goal", goal && `To ${goal} its value.`],
    ["Expected", expected === "holds" ? !goal && "To hold." : "To be refuted."],
    ["Outcome", !(goal && outcome === "held") && `${capitalised(outcome)}.`],
    ["Not seen", missing.join(", ")],
    ...reportFacts(result, cases),
  ];
}

export function huntsSection(contents: Contents): Section {
  const { hunts, warnings } = contents.hunts;
  return {
    lead: warnings.map((warning) => html`<p>${badge("open", "warning")} ${warning}</p>`),
    articles: hunts.map((hunt, index) => huntArticle(hunt, `hunt-${index + 1}`, contents)),
  };
}

function huntArticle(hunt: MergedHunt, id: string, contents: Contents): Article {
  const {
    target,
    seed,
    runs,
    repeated,
    missingShards,
    closest,
    records,
    results: [result] = [],
    from,
    mapUse,
  } = hunt;
  const range = (ends: readonly number[]): string => [...new Set(ends)].join(" to ");
  const work = sentences(
    `${totals(hunt)}.`,
    `A batch has ${plural(runs, "case")}${hunt.climb ? `, and a climb of effort ${hunt.climb}` : ""}.`,
    repeated > 0 && html`Met again, and counted once: ${repeated} of the batches.`,
  );
  const origin = from && {
    points: from.spokes.map((spoke) => spoke.map(String)),
    weights: from.weights.map(String),
  };
  const counts = records.map(({ m, k, count }) => `${plural(count, "solution")} for m = ${m}, k = ${k}`);
  const rows: PageFact[] = [
    ...runFacts(hunt, result),
    ["Its cases", linksTo(target, contents)],
    ["Work", work],
    ["Sizes", `${range(hunt.anchors)} anchors, in dimension ${range(hunt.dimension)}.`],
    ["Map", hunt.map && [code(hunt.map), mapNote(mapUse)]],
    ["Your code", hunt.code && html`Its digest is ${code(hunt.code)}.`],
    ["Search", code(hunt.search)],
    ["Started from", origin && folded("These anchors, as seen from the target", valuesTable(origin))],
    [
      "Climbed from",
      hunt.origins &&
        folded(
          plural(hunt.origins.length, "case"),
          hunt.origins.map((one) => valuesTable(one)),
        ),
    ],
    [
      "Shards",
      `${hunt.shards.join(", ")}${missingShards.length > 0 ? `; ${missingShards.length} missing` : ""}`,
    ],
    ["Records", counts.length > 0 && html`<a href="#records">${counts.join("; ")}</a>`],
    ["Closest call", closest && folded(closeness(closest), valuesTable(closest.case))],
  ];
  const claim = result ?? contents.claims.find((known) => known.id === target);
  return {
    id,
    title: html`${code(target)}, seed ${code(seed)}`,
    verdict: result ? outcomeBadge(result) : records.length === 0 && findingsBadge(hunt, claim?.expected),
    body: [stated(claim), facts(rows), kindsOfCase(hunt.labels, hunt.cases)],
  };
}

/** A hunt's folder has its findings, and no verdict. */
function findingsBadge(
  { failures, cases, undecided, best }: MergedHunt,
  expected?: ClaimReport["expected"],
): Content {
  if (failures.length > 0)
    return badge(
      expected === "holds" ? "surprise" : "refuted",
      `${plural(failures.length, "kind")} of failure`,
    );
  const isClear = expected === "holds" && cases > 0 && undecided === 0;
  const open = undecided > 0 ? `, ${undecided} undecided` : "";
  return !best && badge(isClear ? "held" : "open", `held on ${plural(cases - undecided, "case")}${open}`);
}
