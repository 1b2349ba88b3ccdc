/** One numbered batch of the hunt for preimages: search, round to small integers, certify. */
import seedrandom from "seedrandom";
import { Draw, deriveSeed } from "../generators/draw.js";
import { caseToJson } from "../suite/case-json.js";
import { caseOfStar, certifiedCount, naturalBound } from "./certify.js";
import { Climber } from "./climber.js";
import type { BatchResult, HuntSettings, PreimageRecord } from "./hunt-format.js";
import type { Scored } from "./score.js";
import { type Shape, search } from "./search.js";
import { inSmallIntegers } from "./small-integers.js";

/** The shapes that the batches take in turn. A simplex has two solutions at most, so it is only a last resort. */
export function shapesIn({ anchors, dimension }: Pick<HuntSettings, "anchors" | "dimension">): Shape[] {
  const shapes: Shape[] = [];
  for (let k = dimension[0]; k <= dimension[1]; k++) {
    for (let m = Math.max(anchors[0], k + 1); m <= anchors[1]; m++) shapes.push({ m, k });
  }
  const open = shapes.filter(({ m, k }) => m > k + 1);
  return open.length > 0 ? open : shapes;
}

export function preimageBatch(settings: HuntSettings, batch: number): BatchResult {
  const shapes = shapesIn(settings);
  const shape = shapes[batch % shapes.length];
  const random = seedrandom(`hunt ${batch} ${deriveSeed(settings.seed, settings.target, batch)};`);
  const nextInt = (least = 0, most = 1): number => least + Math.floor(random.quick() * (most - least + 1));
  const climber = new Climber(new Draw({ nextInt }));

  // The rest of the batch shrinks what the search found.
  const searchShare = settings.from ? 0.3 : 0.7;
  const found = search(climber, shape, searchShare * settings.runs, settings.from);
  // What does not beat the natural bound will soon be beaten itself, and is not worth much shrinking.
  const effort = found.count > naturalBound(shape) ? 1 : 0.2;
  const candidates = inSmallIntegers(climber, found, effort * (1 - searchShare) * settings.runs);
  const { record, undecided } = firstProved(candidates, shape);
  return {
    batch,
    cases: climber.cases,
    undecided,
    labels: record ? { [`m = ${shape.m}, k = ${shape.k}: ${record.count} solutions`]: 1 } : {},
    records: record ? [record] : [],
    failures: [],
  };
}

/** Doubles can miscount, and rounding can merge anchors or flatten the hull. A larger candidate may be sound. */
export function firstProved(
  candidates: readonly Pick<Scored, "star" | "count">[],
  { m, k }: Shape,
): { record?: PreimageRecord; undecided: number } {
  let record: PreimageRecord | undefined;
  let undecided = 0;
  for (const candidate of candidates) {
    if (record && record.count >= candidate.count) break;
    const value = caseOfStar(candidate.star);
    const { count, complete, ...shape } = certifiedCount(value);
    if (!complete) undecided++;
    else if (shape.m === m && shape.k === k && count > (record?.count ?? -1)) {
      record = { m, k, count, problem: caseToJson(value) };
    }
  }
  return { record, undecided };
}
