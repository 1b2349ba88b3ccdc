/**
 * A hunt's folder holds two files for each shard. `shard-K-of-N.json` says what is being hunted.
 * `shard-K-of-N.jsonl` beside it gains one line for each batch that ends.
 */
import { z } from "zod";
import { CLAIM_ID } from "../../claim/definition.js";
import type { Size } from "../../generators/draw.js";
import { LIMITS } from "../../limits.js";
import { savedCase } from "../fixture.js";
import { requireSoundCases } from "../result-format.js";
import { parseStored, readableJson, type StoredFile } from "../stored-file.js";

export const HUNT_FORMAT = { format: "weiszfeld-check/hunt", version: 3 } as const;

/** Versions differ only in their settings: 2 added `search` and `code`, and 3 `climb` and `origins`. */
function versionFor({ search, code, climb, origins }: HuntSettings): number {
  return (climb ?? origins) !== undefined ? 3 : (search ?? code) !== undefined ? 2 : 1;
}

export const SHARD_FILE = /^shard-\d+-of-\d+\.json$/;

/** The target that is not a claim. */
export const PREIMAGES = "preimages";

const positive = z.int().positive();
const doubles = z.array(z.number()).min(1).readonly();
const range = z.tuple([positive, positive]);

export const settings = z.object({
  /** `preimages`, or a claim's id. */
  target: z.string().regex(CLAIM_ID),
  seed: z.string(),
  /** Cases in one batch. */
  runs: positive,
  /** The least and the most. */
  anchors: range,
  dimension: range,
  /** The map on trial, if it is not Weiszfeld's. */
  map: z.string().optional(),
  /** A digest of the user's files, if the claim or the map is theirs. Their paths are never stored. */
  code: z.string().optional(),
  /** How `preimages` is searched, unless by climbing alone. */
  search: z.enum(["thin", "both"]).optional(),
  /** The configuration that each search starts from, as seen from its target. */
  from: z
    .object({ spokes: z.array(doubles).min(2).readonly(), weights: doubles })
    .refine(
      ({ spokes, weights }) =>
        spokes.length === weights.length && spokes.every(({ length }) => length === spokes[0].length),
      { error: "its lists differ in length" },
    )
    .optional(),
  /** For a claim: the effort of the climb that ends each batch, if there is one. */
  climb: z.number().positive().optional(),
  /** For a claim: the cases that `--from` named. */
  origins: z.array(savedCase).min(1).optional(),
});

/** With its number, these fix what a batch finds. */
export type HuntSettings = z.infer<typeof settings>;

const manifest = z.object({
  settings,
  /** Shard K of N runs the batches K − 1, K − 1 + N, and so on. */
  shard: z
    .object({ index: positive, of: positive.max(LIMITS.shards) })
    .refine(({ index, of }) => index <= of, {
      error: "the index is above the number of shards",
    }),
  /** How many batches the whole hunt is to have, if that was said. */
  batches: positive.optional(),
});

export type Manifest = z.infer<typeof manifest>;
export type Shard = Manifest["shard"];

export function parseManifest(file: StoredFile): Manifest {
  const content = parseStored(file, HUNT_FORMAT, manifest);
  requireSoundCases(file.path, content);
  return content;
}

/** In the oldest version that holds it, so that shards on an older release can share the folder. */
export function manifestText(content: Manifest): string {
  return readableJson({ ...HUNT_FORMAT, version: versionFor(content.settings), ...content });
}

export function sizeIn({ anchors, dimension }: HuntSettings): Size {
  return { minDimension: dimension[0], maxDimension: dimension[1], maxAnchors: anchors[1] };
}

export function logBeside(manifestPath: string): string {
  return `${manifestPath.replace(/\.json$/i, "")}.jsonl`;
}

/** Equal for two shards exactly when their batches belong to one hunt. */
export function identityOf(hunt: HuntSettings): string {
  const { target, seed, runs, anchors, dimension, map, from, search, code, climb, origins } = hunt;
  return JSON.stringify([
    target,
    seed,
    runs,
    anchors,
    dimension,
    map,
    ...(from ? [from.spokes, from.weights] : []),
    ...((search ?? code) === undefined ? [] : [{ search, code }]),
    ...(versionFor(hunt) < 3 ? [] : [{ climb, origins: origins?.map((origin) => savedCase.parse(origin)) }]),
  ]);
}
