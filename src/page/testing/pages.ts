import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { appendBatch } from "../../engine/hunt/batch-log.js";
import { HUNT_FORMAT } from "../../engine/hunt/hunt-format.js";
import { writeAtomically } from "../../files/disk.js";
import { Vector } from "../../numbers/real/vector.js";
import { mapNamed } from "../../weiszfeld/maps.js";
import { Drawing } from "../picture/figures.js";
import { caseArticle } from "../sections/case.js";
import { studyOf } from "../study.js";

/** `check --json` as the first release wrote it. It must stay readable, so never regenerate it. */
export const CHECK_1 = readFileSync(new URL("check-1.json", import.meta.url), "utf8");
export const HUNT_SUMMARY_1 = readFileSync(
  new URL("../../hunt/testing/version-1-summary.json", import.meta.url),
  "utf8",
);
export const AUDIT_FIXTURE_1 = readFileSync(
  new URL("../../audit/testing/audit-fixture-1.json", import.meta.url),
  "utf8",
);

export const HOSTILE = `</script></title></code>"'><img src=x onerror="document.title='taken'"><script>document.title='taken'</script>&amp;`;

/** One of each kind of stored file, with `HOSTILE` wherever there is text. */
export function hostileFiles() {
  const check = JSON.parse(CHECK_1);
  const { points, weights, start } = check.claims[1].counterexample;
  const texts = {
    statement: HOSTILE,
    surprise: HOSTILE,
    kind: HOSTILE,
    explanation: HOSTILE,
    reproduce: HOSTILE,
  };
  const claims = check.claims.map((claim) => ({ ...claim, ...texts, labels: { [HOSTILE]: 3 } }));
  const fault = { ...JSON.parse(AUDIT_FIXTURE_1), subject: HOSTILE, explanation: HOSTILE, answer: [HOSTILE] };
  const faults = [
    {
      ...texts,
      kind: "crash",
      count: 1,
      extremeCount: 0,
      smallest: fault,
      worst: fault.worst,
      fixture: null,
    },
  ];
  const audit = {
    ...fault,
    format: "weiszfeld-check/audit",
    seed: HOSTILE,
    tolerance: HOSTILE,
    cutShort: HOSTILE,
    reproduce: HOSTILE,
  };
  const fixture = {
    format: "weiszfeld-check/fixture",
    version: 1,
    claim: "mine",
    points,
    weights,
    start,
    source: HOSTILE,
    seed: HOSTILE,
  };
  return {
    "check.json": JSON.stringify({ ...check, seed: HOSTILE, claims }),
    "hunt.json": JSON.stringify({ ...JSON.parse(HUNT_SUMMARY_1), seed: HOSTILE, map: HOSTILE }),
    "fault.json": JSON.stringify(fault),
    "audit.json": JSON.stringify({ ...audit, runs: 5, undecided: 0, labels: { [HOSTILE]: 5 }, faults }),
    "fixture.json": JSON.stringify({ ...fixture, ...texts }),
    "<img src=x>&.csv": "<img src=x>,y\n0,0\n4,0\n0,3\n",
  };
}

/** Four anchors in the plane with four solutions. */
export const RECORD = {
  m: 4,
  k: 2,
  count: 4,
  problem: {
    points: [
      ["-3", "-4"],
      ["1", "0"],
      ["-1", "1"],
      ["4", "2"],
    ],
    weights: ["3", "1", "4", "1"],
    start: ["0", "0"],
  },
};

/** Writes shard `index` of 3, with one batch of 100 cases. */
export function writeShard(folder, index, seed = "demo", records = [RECORD]) {
  const settings = { target: "preimages", seed, runs: 100, anchors: [4, 4], dimension: [2, 2] };
  const path = `${folder}/shard-${index}-of-3.json`;
  writeAtomically(path, JSON.stringify({ ...HUNT_FORMAT, settings, shard: { index, of: 3 } }));
  appendBatch(`${path}l`, settings, {
    batch: index - 1,
    cases: 100,
    undecided: 0,
    labels: {},
    records,
    failures: [],
  });
}

export const documentOf = (markup) => parseHTML(markup).document;
export const textOf = (element) => element.textContent.replace(/\s+/g, " ").trim();

/** One problem's part of the page, as for a problem file. There is no limit on time unless one is given. */
export function articleOf({ problem, start, target, map = "weiszfeld" }, inTime = (work) => work()) {
  const orbits = [{ map: mapNamed(map), start: start && Vector.of(start), steps: 0, isWhole: true }];
  const topic = target
    ? { problem, start: target, isTarget: true }
    : { problem, start, orbits, invitesTraps: true };
  const one = { id: "case", files: ["file"], topic, study: studyOf(topic, inTime) };
  const { body } = caseArticle(one, { subject: "about" }, new Drawing(() => inTime));
  return documentOf(`<article>${body.markup}</article>`).querySelector("article");
}

const pairsIn = (text) =>
  [...text.matchAll(/(-?[\d.]+(?:e-?\d+)?),(-?[\d.]+(?:e-?\d+)?)/g)].map(([, x, y]) => [+x, +y]);

/** Reads a figure as a person does: a place in it, in the units of the ticks on its axes. */
export function valueAt(figure, pixels) {
  return ["x", "y"].map((axis, i) => {
    const [a, b] = [...figure.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)].map(
      (tick) => ({
        pixel: pairsIn(tick.getAttribute("transform"))[0][i],
        value: tickValue(tick.textContent),
      }),
    );
    return a.value + ((pixels[i] - a.pixel) * (b.value - a.value)) / (b.pixel - a.pixel);
  });
}

export function marksIn(figure, name) {
  return [...figure.querySelectorAll(`.${name} :is(path, circle)`)]
    .filter((mark) => !mark.closest("marker"))
    .flatMap((mark) =>
      mark.hasAttribute("cx")
        ? [["cx", "cy"].map((field) => +mark.getAttribute(field))]
        : pairsIn(mark.getAttribute("transform") ?? mark.getAttribute("d")),
    )
    .map((pixels) => valueAt(figure, pixels));
}

/** A power of ten counts as its exponent. */
function tickValue(text) {
  const [, power] = /^10([⁻⁰¹²³⁴-⁹]+)$/.exec(text) ?? [];
  return Number((power ?? text).normalize("NFKC").replace("−", "-"));
}
