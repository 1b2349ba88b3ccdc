/** One numbered batch of the hunt for preimages: search, round to integers, certify. */

import type { BatchResult, PreimageRecord } from "../engine/findings.js";
import { caseToJson } from "../engine/fixture.js";
import type { HuntSettings } from "../engine/hunt/hunt-format.js";
import type { Case } from "../generators/case.js";
import { Draw, deriveSeed } from "../generators/draw.js";
import type { CentredProblem } from "../weiszfeld/preimages/height-curve.js";
import { caseOfCentred, certifiedCount, naturalBound } from "./certify.js";
import { Climber } from "./climber.js";
import { type Shape, search } from "./search.js";
import { inSmallIntegers } from "./small-integers.js";
import { startOf } from "./starting-problem.js";
import { ThinSearch } from "./thin/search.js";
import { thickened } from "./thin/thickened.js";

/** The shapes that the batches take in turn. A simplex has two solutions at most, so it is only a last resort. */
export function shapesIn({ anchors, dimension }: Pick<HuntSettings, "anchors" | "dimension">): Shape[] {
  const shapes: Shape[] = [];
  for (let k = dimension[0]; k <= dimension[1]; k++) {
    for (let m = Math.max(anchors[0], k + 1); m <= anchors[1]; m++) shapes.push({ m, k });
  }
  const open = shapes.filter(({ m, k }) => m > k + 1);
  return open.length > 0 ? open : shapes;
}

/** A problem, and how many solutions a search believes it to have. */
export interface Candidate {
  readonly value: Case;
  readonly count: number;
}

interface Searched {
  /** The one to be preferred comes first. */
  readonly candidates: readonly Candidate[];
  readonly cases: number;
}

export function preimageBatch(settings: HuntSettings, batch: number): BatchResult {
  const shapes = shapesIn(settings);
  const shape = shapes[batch % shapes.length];
  const draw = Draw.seeded(`hunt ${batch} ${deriveSeed(settings.seed, settings.target, batch)};`);

  const round = Math.floor(batch / shapes.length);
  const isThin = settings.search === "thin" || (settings.search === "both" && round % 2 === 0);
  // A line cannot be made thinner.
  const searchBy = isThin && shape.k > 1 ? amongThinProblems : byClimbing;
  const { candidates, cases } = searchBy(draw, shape, settings.runs, startOf(settings));
  const { record, undecided } = firstProved(candidates, shape);
  return {
    batch,
    cases,
    undecided,
    labels: record ? { [`m = ${shape.m}, k = ${shape.k}: ${record.count} solutions`]: 1 } : {},
    records: record ? [record] : [],
    failures: [],
  };
}

function amongThinProblems(draw: Draw, shape: Shape, runs: number, from?: CentredProblem): Searched {
  const thin = new ThinSearch(draw, runs);
  const found = thin.best(shape, from);
  const candidates = found ? thickened(found).map((value) => ({ value, count: 2 * found.zeros.length })) : [];
  return { candidates, cases: thin.cases };
}

function byClimbing(draw: Draw, shape: Shape, runs: number, from?: CentredProblem): Searched {
  const climber = new Climber(draw);
  // The rest of the batch shrinks what the search found.
  const searchShare = from ? 0.3 : 0.7;
  const found = search(climber, shape, searchShare * runs, from);
  // What does not beat the natural bound will soon be beaten itself, and is not worth much shrinking.
  const effort = found.count > naturalBound(shape) ? 1 : 0.2;
  const rounded = inSmallIntegers(climber, found, effort * (1 - searchShare) * runs);
  return {
    candidates: rounded.map(({ centred, count }) => ({ value: caseOfCentred(centred), count })),
    cases: climber.cases,
  };
}

/** Doubles can miscount, and rounding can merge anchors or flatten the hull. A later candidate may be sound. */
export function firstProved(
  candidates: readonly Candidate[],
  { m, k }: Shape,
): { record?: PreimageRecord; undecided: number } {
  let record: PreimageRecord | undefined;
  let undecided = 0;
  for (const { value, count: believed } of candidates) {
    if (record && record.count >= believed) break;
    const { count, complete, ...shape } = certifiedCount(value);
    if (!complete) undecided++;
    else if (shape.m === m && shape.k === k && count > (record?.count ?? -1)) {
      record = { m, k, count, problem: caseToJson(value) };
    }
  }
  return { record, undecided };
}
