/** Audits and their stored faults: the facts of `commands/audit/facts.ts`, and a picture of each case with its two answers. */

import {
  conclusionOf,
  doubtAbout,
  type Evidence,
  FAULT_TITLES,
  type Fault,
  type InputJson,
} from "../../audit/audit-format.js";
import { problemOf } from "../../audit/cases/input.js";
import { inputOfEvidence } from "../../audit/findings/evidence.js";
import {
  answerRows,
  asDoubles,
  casesShown,
  changeFact,
  faultFacts,
  faultTable,
  summaryFacts,
} from "../../commands/audit/facts.js";
import { asTyped, commandLine } from "../../commands/command-line.js";
import type { Fact } from "../../commands/facts.js";
import { exactNumbers } from "../../files/exact-json.js";
import type { TimeLimit } from "../../median/solve-rows.js";
import { type Point, pointOf } from "../../numbers/point.js";
import { plural } from "../../text.js";
import type { Contents } from "../inputs.js";
import { type Article, badge, code, folded, type Html, html, type Section } from "../markup.js";
import { anchorNames, capitalised } from "../notation.js";
import type { Drawing } from "../picture/figures.js";
import { Scene, viewsIn } from "../picture/scene.js";
import { drawView } from "../picture/view-plot.js";
import { hullOf } from "../study.js";
import { facts } from "./facts.js";
import { kindsOfCase, valuesTable } from "./values.js";

export function auditsSection({ audits, auditFixtures }: Contents, drawing: Drawing): Section {
  const stored = auditFixtures.map((fixture, index) => {
    const { file, subject, seed, tolerance } = fixture;
    const found: Fact[] = [
      ...faultFacts({ fixture: file, reproduce: `${commandLine("replay", file)} ${subject}` }),
      ["found with", `Seed ${seed}, at tolerance ${tolerance}. The subject was not run again.`],
    ];
    return faultArticle(
      subject,
      { ...fixture, smallest: fixture },
      `stored-fault-${index + 1}`,
      found,
      drawing,
    );
  });
  return {
    articles: [
      ...audits.flatMap((audit, index) => auditArticles(audit, `audit-${index + 1}`, drawing)),
      ...stored,
    ],
  };
}

/** Against a baseline, only what got worse is drawn. */
function auditArticles(audit: Contents["audits"][number], id: string, drawing: Drawing): Article[] {
  const { subject, seed, runs, newFaults, regressions, tolerance, distanceTolerance, grid, failOn } = audit;
  const faults = newFaults ?? audit.faults;
  const noun = newFaults ? "new fault" : "fault";
  const tone = ({ passed: "refuted", failed: "surprise", unproved: "open" } as const)[conclusionOf(audit)];
  const verdict =
    faults.length > 0
      ? badge(tone, `${plural(faults.length, "kind")} of ${noun}`)
      : badge(doubtAbout(audit) ? "open" : "held", `no ${noun} found`);
  const body = [
    facts([
      ...summaryFacts(audit),
      ["all faults", newFaults && faultTable(audit.faults, runs)],
      changeFact("regressions", regressions, Infinity),
      changeFact("mended", audit.mended, Infinity),
      ["settings", asTyped({ seed, tolerance, distanceTolerance, grid, failOn }).flat().join(" ")],
      ["not stored", audit.unstored],
      ["to repeat it", { copy: audit.reproduce }],
    ]),
    regressions?.map((one) =>
      folded(
        `The values of case ${one.case} (${one.severity}, in ${one.precision ?? "float64"})`,
        sentTable(one),
      ),
    ),
    kindsOfCase(audit.labels, runs),
    html`<p class="quiet source">From ${code(audit.file)}.</p>`,
  ];
  const details = faults.map((fault, index) => ({
    ...faultArticle(subject, fault, `${id}-${index + 1}`, faultFacts(fault), drawing),
    verdict: badge(fault.severity === "defect" ? "surprise" : "refuted", fault.severity),
  }));
  return [{ id, title: html`Audit of ${code(subject)}`, verdict, body, needsAttention: true }, ...details];
}

function faultArticle(
  subject: string,
  fault: Pick<Fault, "kind" | "smallest" | "worst">,
  id: string,
  about: readonly Fact[],
  drawing: Drawing,
): Article {
  const title = FAULT_TITLES[fault.kind];
  const cases = casesShown(fault).map(([name, evidence]) => {
    const heading = capitalised(name);
    if (!evidence) return html`<h4>${heading}</h4>`;
    const scene = sceneOfEvidence(evidence, drawing.timeLimit());
    const pictures = viewsIn(scene)
      .filter((view, index) => index === 0 || view.title === scene.compared?.title)
      .map((view) => drawing.add(drawView(scene, view), `${title} (${subject}). ${heading}`));
    const words = html`<p>${evidence.explanation}</p>${facts(answerRows(evidence))}${sentTable(evidence)}`;
    return html`<div class="opening"><h4>${heading}</h4><div class="pair"><div>${pictures}</div><div>${words}</div></div></div>`;
  });
  return {
    id,
    title: html`${title} <small>${code(fault.kind)} in ${code(subject)}</small>`,
    body: [facts(about), cases],
  };
}

function sentTable({ points, weights, start }: InputJson): Html {
  return valuesTable(
    { points: points.map(asDoubles), weights: asDoubles(weights), start: start && asDoubles(start) },
    { heading: "as sent, in doubles" },
  );
}

function sceneOfEvidence(evidence: Evidence, inTime: TimeLimit): Scene {
  const problem = problemOf(inputOfEvidence(evidence));
  const given = evidence.answer?.map(Number);
  const answer =
    given?.length === problem.dimension && given.every(Number.isFinite) ? pointOf(given) : undefined;
  const exact = (...points: (readonly string[] | null | undefined)[]): Point[] =>
    points.flatMap((x) => (x ? [exactNumbers(x, "coordinate")] : []));
  const optima = exact(evidence.optimum.point, evidence.optimum.segmentEnd);
  const step = exact(evidence.start, evidence.image);
  const start = answer ?? problem.anchors[0];
  const scene = new Scene({
    problem,
    start,
    optima,
    hull: hullOf(problem, inTime),
    names: anchorNames(problem),
  });
  scene.addDot("start", step[0], "x₀");
  scene.addDot("answer", answer);
  scene.addLine("orbit", step);
  scene.compared = answer && {
    title: "Close to the right answer",
    zoom: 6,
    points: [step[1] ?? optima[0], answer].map(scene.scale.place),
  };
  return scene;
}
