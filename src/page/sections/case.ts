/**
 * One problem's part of the page: its pictures, its verdict, how to see it again, its exact values, and what is proved
 * of it. They are the cells of one grid of two columns, in which the browser fills each gap with the next that fits.
 */
import { mapNote } from "../../commands/check/text.js";
import { UNKNOWN_KIND } from "../../engine/store.js";
import { problemToJson } from "../../files/problem-json.js";
import { formatExact } from "../../numbers/decimal.js";
import type { Stated, StudiedCase } from "../cases.js";
import {
  type Article,
  badge,
  type Content,
  code,
  copyable,
  folded,
  type Html,
  html,
  marked,
  sentences,
} from "../markup.js";
import { basinFigure } from "../picture/basins.js";
import { dragDataOf } from "../picture/drag-data.js";
import { errorFigure } from "../picture/error-chart.js";
import type { Drawing, Figure } from "../picture/figures.js";
import { heightFigure } from "../picture/height-chart.js";
import { viewsIn } from "../picture/scene.js";
import { sceneOf } from "../picture/study-scene.js";
import { keyList } from "../picture/symbols.js";
import { drawView } from "../picture/view-plot.js";
import { facts } from "./facts.js";
import { findingsOf } from "./findings.js";
import { valuesTable } from "./values.js";

/** What sets one kind of article about a problem apart from another. */
export interface Heading extends Omit<Article, "id" | "body"> {
  /** What its figures are of. */
  readonly subject: string;
  /** Words that come before its own, and a figure that comes after. */
  readonly lead?: Content;
  readonly last?: Figure;
}

export function caseArticle(
  one: StudiedCase,
  { subject, lead, last, ...heading }: Heading,
  drawing: Drawing,
): Article {
  const { id, study, fixture, files, storedAt, reproduce, remarks = [], warnings = [] } = one;
  // A figure that is saved alone has no badge beside it.
  const about = fixture && !one.replay?.reproduced ? `${subject} (as stored, and not confirmed)` : subject;
  const scene = sceneOf(study);
  const views = viewsIn(scene).map((view) => drawView(scene, view));
  const drag = dragDataOf(study, scene);
  // Each is a figure, or says why it is missing.
  const charts = [
    // A reader who can drag the start needs no map of where each one ends.
    !drag && basinFigure(study, scene, views[0].frame, drawing.timeLimit()),
    heightFigure(study, scene),
    errorFigure(study, scene),
    last,
  ];
  const isShared = views.length > 1;
  const provenance = sentences(
    html`From ${files.map((file, index) => [index > 0 && " and ", code(file)])}.`,
    fixture?.seed !== undefined &&
      html`Found with seed ${code(fixture.seed)}${fixture.path && [", at ", code(fixture.path)]}.`,
    ...remarks,
  );
  const isUnstored = fixture && !one.best && !reproduce && !storedAt;
  const again = facts([
    ["Kind of failure", !one.best && fixture?.kind !== UNKNOWN_KIND && fixture?.kind],
    [
      "To see it again",
      isUnstored ? "Give its fixture to weiszfeld replay. None was among the files." : copyable(reproduce),
    ],
    ["Fixture", copyable(storedAt)],
  ]);
  const account = [
    warnings.map((warning) => html`<p>${badge("open", "warning")} ${warning}</p>`),
    verdictMarkup(one),
    again,
  ];
  const missing = charts.filter((why) => typeof why === "string").join(" ");
  const body = html`${stated(one.claim)}${lead}<div class="pair" data-drag="${JSON.stringify(drag)}">
${views.map((view) => drawing.add(view, about, isShared))}
<div class="${isShared && "wide"}">${isShared && keyList(Object.assign({}, ...views.map(({ key }) => key)))}${account}</div>
${exactValues(one)}${facts([...findingsOf(study), ["Not drawn", missing]])}
${charts.map((chart) => typeof chart === "object" && drawing.add(chart, about))}</div>
<p class="quiet source">${provenance}</p>`;
  return { id, verdict: doubtAbout(one), ...heading, body };
}

/** "a_i" gets its subscript. */
export function stated(claim?: Pick<Stated, "statement" | "source">): Content {
  if (!claim) return false;
  const text = marked(claim.statement, /(?<=\b[a-zA-Z])_([a-z\d])\b/, (index) => html`<sub>${index}</sub>`);
  return html`<p class="statement">${text}${claim.source && html` <cite>(${claim.source})</cite>`}</p>`;
}

function exactValues({ study, fixture }: StudiedCase): Html {
  const { names, isTarget, given = fixture?.given } = study;
  const parameters = study.given ? [] : fixture?.value.parameters.map(formatExact);
  return valuesTable(
    { ...problemToJson(study), given, parameters, ...(study.hidesStart && { start: undefined }) },
    { names, startName: isTarget ? "y" : "x₀" },
  );
}

/** The stored words are anyone's. Those of a check that was just run come first. */
function verdictMarkup(one: StudiedCase): Content {
  const { fixture, replay, unloaded, best } = one;
  if (!fixture) return false;
  const explanation = !best && fixture.explanation;
  if (!replay?.reproduced)
    return html`<p>${explanation}</p><p>${doubtAbout(one)} ${replay?.explanation ?? unloaded ?? "Time ran out."}</p>`;
  if (best) return html`<p>${badge("held", "its value was proved again")}</p>`;
  return html`<p>${replay.explanation}</p>
${replay.explanation !== explanation && folded("The words that it was stored with", explanation)}
<p>${badge("refuted", "refuted, and proved again from its values")}${mapNote(replay.mapUse)}</p>`;
}

export function doubtAbout({ fixture, replay }: StudiedCase): Content {
  if (!replay) return fixture && badge("open", "not judged again");
  return !replay.reproduced && badge(replay.undecided ? "open" : "surprise", "not reproduced");
}
