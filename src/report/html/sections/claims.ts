/** The claims, their verdicts, and the kinds of case that each one saw. */
import type { SavedCheck } from "../../../suite/check-format.js";
import { markOf, outcomeText } from "../../check-text.js";
import { plural } from "../../text.js";
import { type Contents, sorted } from "../contents.js";
import { badge, type Content, code, type Html, html, sentences } from "../markup.js";
import { kindsOfCase, valuesTable } from "./values.js";

const TONES = { ok: "good", FAIL: "bad", open: "open" } as const;

export function claimsSection(contents: Contents): Content {
  const { checks, exhibits } = contents;
  const checked = new Set(checks.flatMap(({ claims }) => claims.map(({ id }) => id)));
  const stored = new Set(
    exhibits.flatMap(({ fixture }) => (fixture && !checked.has(fixture.claim) ? fixture.claim : [])),
  );
  if (checks.length + stored.size === 0) return false;
  return [
    checks.map((check) => checkList(check, contents)),
    stored.size > 0 &&
      html`<p>${checks.length > 0 ? "These further claims" : "No run was given, so the claims"} are judged by their stored counterexamples alone.</p>
<ul class="claims">${[...stored].map((id) => storedClaim(id, contents))}</ul>`,
  ];
}

export function statementOf(id: string, { claims }: Contents): Content {
  const claim = claims.find((known) => known.id === id);
  return claim && stated(claim.statement, claim.source);
}

/** "a_i" gets its subscript. */
function stated(statement: string, source: string | undefined): Html {
  const parts = statement.split(/(?<=\b[a-zA-Z])_([a-z\d])\b/);
  const text = parts.map((part, index) => (index % 2 === 0 ? part : html`<sub>${part}</sub>`));
  return html`<p class="statement">${text}${source && html` <cite>${source}</cite>`}</p>`;
}

function links(id: string, contents: Contents): Content {
  const { counterexamples, records } = sorted(contents);
  if (records.some(({ fixture }) => fixture?.claim === id))
    return html`<p class="quiet">See the <a href="#records">records</a>.</p>`;
  const found = counterexamples.flatMap((exhibit, index) =>
    exhibit.fixture?.claim === id ? html`<a href="#${exhibit.id}">counterexample ${index + 1}</a>` : [],
  );
  return (
    found.length > 0 &&
    html`<p class="quiet">See ${found.map((link, index) => [index > 0 && ", ", link])}.</p>`
  );
}

function checkList({ file, seed, map, claims }: Contents["checks"][number], contents: Contents): Html {
  const expected = claims.filter((result) => markOf(result) === "ok").length;
  const lead = sentences(
    html`<b>${expected} of ${plural(claims.length, "claim")} came out as expected</b> in ${code(file)}, with seed ${code(seed)}.`,
    map !== undefined && map !== "weiszfeld" && html`The map on trial was ${code(map)}.`,
  );
  return html`<p>${lead}</p><ul class="claims">${claims.map((result) => checkedClaim(result, contents))}</ul>`;
}

function checkedClaim(result: SavedCheck["claims"][number], contents: Contents): Html {
  const { id, statement, surprise, missing, labels, runs, firstUndecided, reproduce } = result;
  const mark = markOf(result);
  const source = contents.claims.find((known) => known.id === id && known.statement === statement)?.source;
  return html`<li><div class="claim"><h3>${code(id)}</h3>${badge(TONES[mark], outcomeText(result))}</div>
${stated(statement, source)}
${surprise && html`<p><b>Surprise:</b> ${surprise}.</p>`}
${!surprise && missing.length > 0 && html`<p>Not seen: ${missing.join(", ")}.</p>`}
${links(id, contents)}
${kindsOfCase(labels, runs)}
${firstUndecided && html`<details><summary>The first undecided case: ${firstUndecided.reason}</summary>${valuesTable(firstUndecided.case)}</details>`}
${mark !== "ok" && reproduce && html`<p class="quiet">To repeat it: ${code(reproduce)}</p>`}</li>`;
}

function storedClaim(id: string, contents: Contents): Html {
  const standing = contents.exhibits.filter(
    ({ fixture, replay }) => fixture?.claim === id && replay?.reproduced,
  );
  const isSurprise = contents.claims.some((claim) => claim.id === id && claim.expected === "holds");
  const maps = new Set(standing.map(({ fixture }) => fixture?.map));
  const scope = maps.has(undefined) ? "" : ` for the map ${[...maps].join(" and ")}`;
  const verdict =
    standing.length > 0
      ? badge(isSurprise ? "bad" : "good", `refuted${scope} by ${plural(standing.length, "stored case")}`)
      : badge("open", "no stored case was proved again");
  return html`<li><div class="claim"><h3>${code(id)}</h3>${verdict}</div>${statementOf(id, contents)}${links(id, contents)}</li>`;
}
