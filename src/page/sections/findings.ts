/** A study as a list of facts. An orbit's fate and rate are in the words of `weiszfeld orbit`. */

import { groups } from "d3-array";
import { type BallJson, ballToJson } from "../../commands/balls.js";
import { fateText, rateText } from "../../commands/orbit/document.js";
import { LIMITS } from "../../limits.js";
import { formatDigits } from "../../numbers/decimal.js";
import { maxNorm, minus, samePoint } from "../../numbers/point.js";
import { plural } from "../../text.js";
import { trapsOf } from "../../weiszfeld/traps.js";
import { type Content, code, folded, html, list, sentences } from "../markup.js";
import { capitalised, indexed } from "../notation.js";
import { BEYOND_LIMITS, type OrbitStudy } from "../orbit-study.js";
import type { Equation, Study } from "../study.js";
import type { PageFact } from "./facts.js";
import { pointText, valueText } from "./values.js";

const NOT_SETTLED = "Not settled within the limits of a report.";
const MOST_LISTED = 8;

export function findingsOf(study: Study): PageFact[] {
  const { shown = [], orbits, orbitsLeftOut, isTarget, equations, focus } = study;
  const unsolved = equations[0]?.preimages.complete ? "No solution: y is not inside the hull." : NOT_SETTLED;
  return [
    ...groups(shown, ({ name }) => name).map(
      ([name, parts]): PageFact => [
        html`${name}`,
        listed(parts.map(({ label, written }) => [label !== name && `${label} ≈ `, valueText(written)])),
      ],
    ),
    ["Hull", hullText(study)],
    ["Optimum", optimumText(study)],
    ...orbits.flatMap((orbit) => orbitFacts(study, orbit)),
    ["Not drawn", orbitsLeftOut > 0 && `${plural(orbitsLeftOut, "further orbit")} that the claim used.`],
    ["Traps", study.hasTraps && trapsText(study)],
    focus ? [`T(x) = ${focus.name}`, solutionsText(focus)] : ["T(x) = y", isTarget && unsolved],
  ];
}

function listed(items: readonly Content[]): Content {
  return items.length > MOST_LISTED ? folded("Their values", list(items)) : list(items);
}

const ballText = ({ point, radius }: BallJson): Content => pointText(point, radius);

function notSettled({ problem: { anchors, dimension } }: Study, command: "orbit" | "traps"): Content {
  const isTaken = anchors.length <= LIMITS.instrumentAnchors && dimension <= LIMITS.instrumentDimension;
  return sentences(NOT_SETTLED, isTaken && html`Try <code>weiszfeld ${command}</code>.`);
}

function hullText({ hull, problem: { dimension } }: Study): Content {
  if (!hull) return false;
  if (hull.dimension === dimension) return html`Of full dimension, ${dimension}.`;
  return html`Flat: ${["a point", "a line", "a plane"][hull.dimension] ?? `of dimension ${hull.dimension}`} in dimension ${dimension}.`;
}

function optimumText({ optimum, optimal = [], names }: Study): Content {
  if (!optimum) return html`${NOT_SETTLED} Try <code>weiszfeld solve</code>.`;
  const [first, second] = optimal.map((anchor) => names[anchor]);
  if (second) return `Every point from ${first} to ${second}.`;
  const point = ballText(ballToJson(optimum));
  return first ? html`The anchor ${first} = ${point}` : point;
}

/** Its fate is told only if the claim asked for it. */
function orbitFacts(study: Study, orbit: OrbitStudy): PageFact[] {
  const { map, points, stepsUsed = 0, written, trouble, document, attractor = [] } = orbit;
  const isFromStart = samePoint(points[0], study.start);
  const from = !isFromStart && html` from ${pointText(points[0].map((x) => formatDigits(x, 6)))}`;
  const steps = written.map(
    (text, i) => html`${isFromStart ? indexed("x", i + 1) : `step ${i + 1}`} ≈ ${valueText(text)}`,
  );
  const account = sentences(
    html`Under ${code(map)}${from}.`,
    document
      ? fateSentence(study, orbit)
      : `The claim looks at its first ${stepsUsed === 1 ? "step" : plural(stepsUsed, "step")}.`,
    orbit.isCutOff && `Only the first ${points.length - 1} steps are drawn.`,
    trouble && `The picture ends after ${plural(points.length - 1, "step")}: ${trouble}.`,
  );
  const { limit, cycle = [], rate, verdict } = document ?? {};
  const { optimum, optima } = study;
  const isApart = verdict === "settles" && optima.length === 1 && optimum;
  const gap = isApart && formatDigits(maxNorm(minus(attractor[0], optimum.point)), 2);
  const isBeside = gap && Number(gap) > 100 * optimum.radius.toNumber();
  return [
    ["Orbit", account, list(steps)],
    [
      "Limit",
      limit &&
        (verdict === "settles" || verdict === "undecided") && [
          ballText(limit),
          isBeside && `, whose coordinates differ from the optimum's by up to about ${gap}.`,
        ],
    ],
    ["Cycle", listed(cycle.map((ball, i) => html`${indexed("p", i + 1)} = ${ballText(ball)}`))],
    ["Rate", rate && `${capitalised(rateText(rate))}.`],
  ];
}

function fateSentence(study: Study, { document, landing }: OrbitStudy): Content {
  if (!document || document.reason === BEYOND_LIMITS) return notSettled(study, "orbit");
  const { verdict, anchor } = document;
  const text = fateText({ ...document, anchor: anchor && (study.numbers?.[anchor - 1] ?? anchor) });
  if (verdict === "trapped") return `Proved ${text}.`;
  if (verdict === "undecided") return `${capitalised(text)}.`;
  return `It ${text}.${landing === undefined ? "" : " Step 1 lands exactly on it."}`;
}

function trapsText(study: Study): Content {
  const { problem, equations } = study;
  if (problem.anchors.length === 1) return false;
  const byAnchor = problem.anchors.map((_, j) => equations.find(({ anchor }) => anchor === j));
  if (byAnchor.includes(undefined)) return notSettled(study, "traps");
  const { traps, complete, continuum } = trapsOf(problem, 1, {
    preimages: ({ anchor }) => byAnchor[anchor]?.preimages,
  });
  if (traps.length === 0 && complete && !continuum)
    return "None: no step lands on an anchor that is not optimal.";
  const names = [...new Set(traps.map(({ anchor }) => study.names[anchor]))];
  const where = (names.length <= MOST_LISTED && names.join(" or ")) || "an anchor that is not optimal";
  return `One step leads to ${where} from ${countText(traps, "start", complete)}${continuum ? ", and from a continuum off it" : ""}.`;
}

/** Only a complete list gets an exact count. */
const countText = ({ length }: readonly unknown[], noun: string, isComplete: boolean): string =>
  `${isComplete ? "exactly" : "at least"} ${plural(length, noun)} in the affine hull`;

function solutionsText({ balls, anchor, preimages: { complete, continuum, solutions } }: Equation): Content {
  const values = balls.map(
    (ball, index) =>
      html`${indexed("s", index + 1)} = ${ballText(ballToJson(ball))}${solutions[index].multiplicity === 2 && ", double"}`,
  );
  return html`${capitalised(countText(balls, "solution", complete))}${anchor >= 0 && " besides the anchor itself"}${continuum && ", and a continuum off it"}.${listed(values)}`;
}
