/**
 * One problem's part of the page: its pictures, its verdict, how to see it again, its exact values, and what is proved
 * of it. They are the cells of one grid of two columns, in which the browser fills each gap with the next that fits.
 */
import { mapNote } from "../../commands/check/text.js";
import { UNKNOWN_KIND } from "../../engine/store.js";
import { problemToJson } from "../../files/problem-json.js";
import { READS_COUNT } from "../../iteration/traced-step.js";
import type { TimeLimit } from "../../median/solve-rows.js";
import { formatExact } from "../../numbers/decimal.js";
import type { StudiedCase } from "../cases.js";
import { badge, type Content, code, copyable, facts, folded, type Html, html, sentences } from "../markup.js";
import { ifDoublesHold } from "../orbit-study.js";
import { basinFigure } from "../picture/basins.js";
import { dragDataOf } from "../picture/drag-data.js";
import { errorFigure } from "../picture/error-chart.js";
import type { Figure, Figures } from "../picture/figures.js";
import type { PlotFrame } from "../picture/frame.js";
import { separation } from "../picture/geometry.js";
import { heightChart } from "../picture/height-chart.js";
import { type Scene, viewsIn } from "../picture/scene.js";
import { profileOf, sceneOf } from "../picture/study-scene.js";
import { keyList, keyOf } from "../picture/symbols.js";
import { drawView } from "../picture/view-plot.js";
import { focusOf, type Study } from "../study.js";
import { findingsOf, targetName } from "./findings.js";
import { MOST_NUMBERS, tooManyValues, valuesTable } from "./values.js";

/** What every part of the page draws with. */
export interface Drawing {
  readonly figures: Figures;
  /** Starts a new allowance of time. */
  timeLimit(): TimeLimit;
}

/** `about` says what its figures are of. `last` is a figure that comes after its own. */
export function caseBody(one: StudiedCase, about: string, drawing: Drawing, last?: Figure): Html {
  const { study, fixture, files, storedAt, reproduce, remarks = [], warnings = [] } = one;
  const scene = sceneOf(study);
  const views = viewsIn(scene).map((view) => drawView(scene, view));
  // Each is a figure, or says why it is missing.
  const charts = [
    basins(study, scene, views[0].frame, drawing),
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
  return html`<div class="pair" data-drag="${JSON.stringify(dragDataOf(study, scene))}">
${views.map((view) => drawing.figures.add(view, about, isShared))}
<div class="${isShared && "wide"}">${isShared && keyList(Object.assign({}, ...views.map(({ key }) => key)))}${account}</div>
${exactValues(one, scene.names)}${facts([...findingsOf(study), ["Not drawn", missing]])}
${charts.map((chart) => typeof chart === "object" && drawing.figures.add(chart, about))}</div>
<p class="quiet source">${provenance}</p>`;
}

function exactValues({ study, fixture }: StudiedCase, names: readonly string[]): Html {
  const { isTarget, given = fixture?.given } = study;
  const { anchors, dimension } = study.problem;
  if (anchors.length * dimension > MOST_NUMBERS) return tooManyValues(anchors.length, dimension);
  const parameters = study.given ? [] : fixture?.value.parameters.map(formatExact);
  return valuesTable(
    { ...problemToJson(study), given, parameters, ...(study.hidesStart && { start: undefined }) },
    { names, startName: isTarget ? "y" : "x₀" },
  );
}

/** The stored words are anyone's. Those of a check that was just run come first. */
function verdictMarkup({ fixture, replay, unloaded, best }: StudiedCase): Content {
  if (!fixture) return false;
  if (best && replay?.reproduced) return html`<p>${badge("held", "its value was proved again")}</p>`;
  const explanation = best ? "" : fixture.explanation;
  if (replay?.reproduced) {
    return html`<p>${replay.explanation}</p>
${replay.explanation !== explanation && folded("The words that it was stored with", explanation)}
<p>${badge("refuted", "refuted, and proved again from its values")}${mapNote(replay.mapUse)}</p>`;
  }
  return html`<p>${explanation}</p><p>${doubtAbout({ replay })} ${replay?.explanation ?? unloaded ?? "Time ran out."}</p>`;
}

export function doubtAbout({ replay }: Pick<StudiedCase, "replay">): Content {
  if (!replay) return badge("open", "not judged again");
  return !replay.reproduced && badge(replay.undecided ? "open" : "surprise", "not reproduced");
}

/** This and the next give a figure, or why it is missing. */
function basins(
  study: Study,
  scene: Scene,
  frame: PlotFrame,
  { timeLimit }: Drawing,
): Figure | string | undefined {
  const [orbit] = study.orbits;
  if (study.problem.dimension !== 2 || !orbit?.document || orbit.iteration.theorems.hasCurve)
    return undefined;
  const inDoubles = ifDoublesHold(study.problem, orbit.iteration, orbit.points[0]);
  const missing = (why: string): string => `Where each start ends, since ${why}.`;
  if (!inDoubles) return missing("doubles cannot hold this problem");
  if (orbit.document.reason === READS_COUNT) return missing("the map's step reads k");
  return timeLimit()(() => basinFigure(study, scene, frame, inDoubles)) ?? missing("time ran out");
}

function heightFigure(study: Study, { scale, views }: Scene): Figure | string | undefined {
  const focus = focusOf(study);
  if (!focus) return undefined;
  const name = targetName(study, focus);
  const profile = profileOf(scale, focus.y);
  const zeros = focus.balls.map(({ point }) => separation(scale.place(point), scale.place(focus.y)) ** 2);
  // On a very thin hull, doubles follow some other curve, whose zeros are not the proved ones.
  const isMet = (t: number, index: number): boolean =>
    focus.preimages.solutions[index].multiplicity === 2 ||
    profile?.zeros.some((zero) => Math.abs(zero.t - t) < t / 100) === true;
  if (!profile || !zeros.every(isMet) || zeros.some((t) => !(t > 1e-200 && t < 1e200)))
    return `The graph of h for T(x) = ${name}, which is beyond the reach of floating point.`;
  const symbol = focus.isTrap ? "trap" : "preimage";
  const { svg, remarks } = heightChart(profile, zeros, symbol, scale.exponent);
  const caption = [
    `A zero of h is a solution in the affine hull, at the squared distance t from ${name}.`,
    zeros.length === 0 && focus.preimages.complete && "It is proved to have no zero for t > 0.",
    views.height &&
      focus.preimages.continuum &&
      "Where h < 0, there are solutions at the height √|h| off the hull.",
    ...remarks,
  ];
  return {
    title: `The curve h for T(x) = ${name}`,
    svg,
    caption,
    key: keyOf(["curve", zeros.length > 0 && symbol], { [symbol]: "proved solution" }),
  };
}
