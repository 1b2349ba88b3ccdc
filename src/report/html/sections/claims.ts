/** The claims, their verdicts, and the kinds of case that each one saw. */
import type { SavedCheck } from "../../../suite/check-format.js";
import { markOf, outcomeText } from "../../check-text.js";
import { plural } from "../../text.js";
import type { Contents, StudiedExhibit } from "../contents.js";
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
  return (
    claim &&
    html`<p class="statement">${claim.statement}${claim.source && html` <cite>${claim.source}</cite>`}</p>`
  );
}

function counterexamplesOf(id: string, { exhibits }: Contents): StudiedExhibit[] {
  return exhibits.filter(({ fixture }) => fixture?.claim === id);
}

function links(exhibits: readonly StudiedExhibit[]): Content {
  const numbered = exhibits.map(
    ({ id }, index) => html`${index > 0 && ", "}<a href="#${id}">${index + 1}</a>`,
  );
  if (exhibits.length > 1) return html`<p class="quiet">See counterexamples ${numbered}.</p>`;
  return exhibits.map(({ id }) => html`<p class="quiet"><a href="#${id}">See the counterexample.</a></p>`);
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
<p class="statement">${statement}${source && html` <cite>${source}</cite>`}</p>
${surprise && html`<p><b>Surprise:</b> ${surprise}.</p>`}
${!surprise && missing.length > 0 && html`<p>Not seen: ${missing.join(", ")}.</p>`}
${links(counterexamplesOf(id, contents))}
${kindsOfCase(labels, runs)}
${firstUndecided && html`<details><summary>The first undecided case: ${firstUndecided.reason}</summary>${valuesTable(firstUndecided.case)}</details>`}
${mark !== "ok" && reproduce && html`<p class="quiet">To repeat it: ${code(reproduce)}</p>`}</li>`;
}

function storedClaim(id: string, contents: Contents): Html {
  const exhibits = counterexamplesOf(id, contents);
  const standing = exhibits.filter(({ replay }) => replay?.reproduced);
  const maps = new Set(standing.map(({ fixture }) => fixture?.map));
  const scope = maps.has(undefined) ? "" : ` for the map ${[...maps].join(" and ")}`;
  const verdict =
    standing.length > 0
      ? badge("good", `refuted${scope} by ${plural(standing.length, "stored case")}`)
      : badge("open", "no stored case was proved again");
  return html`<li><div class="claim"><h3>${code(id)}</h3>${verdict}</div>${statementOf(id, contents)}${links(exhibits)}</li>`;
}
