/** From the options of `hunt`, and what its folder holds already, to the settings that fix its batches. */
import { InvalidArgumentError } from "commander";
import { DEFAULT_SIZE } from "../generators/draw.js";
import { manifestsIn } from "../hunt/hunt-folder.js";
import { type HuntSettings, identityOf, type Manifest, PREIMAGES, type Shard } from "../hunt/hunt-format.js";
import { shapesIn } from "../hunt/preimage-batch.js";
import { starInFixture } from "../hunt/starting-star.js";
import { at, InputError, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { BATCH_SIZE } from "../suite/batch.js";
import type { Claim } from "../suite/claim.js";
import { DEFAULT_RUNS } from "../suite/claim-run.js";
import { freshSeed } from "../suite/seed.js";
import { mapNamed } from "../weiszfeld/repairs.js";
import { weiszfeldMap } from "../weiszfeld/weiszfeld-map.js";

type Range = [least: number, most: number];

export interface SettingOptions {
  readonly out: string;
  readonly shard: Shard;
  readonly batches?: number;
  readonly seed?: string;
  readonly runs?: number;
  readonly anchors?: Range;
  readonly dim?: Range;
  readonly from?: string;
  readonly maxAnchors?: number;
  readonly maxDim?: number;
  readonly map?: string;
}

export const SEARCH_RUNS = 20_000;
/** Shards cannot agree on a fresh seed. */
export const SHARED_SEED = "shards";

export function parseShard(text: string): Shard {
  const [, index, of] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (index >= 1 && index <= of && of <= LIMITS.shards) return { index, of };
  throw new InvalidArgumentError(`Give K/N, such as 2/8, with K from 1 to N and N at most ${LIMITS.shards}.`);
}

export function parseMinutes(text: string): number {
  const minutes = /^[\d.]+(e[+-]?\d+)?$/.test(text) ? Number(text) : Number.NaN;
  if (minutes > 0 && Number.isFinite(minutes)) return minutes;
  throw new InvalidArgumentError("Give a positive number, such as 0.5 or 480.");
}

/** `claim` is the target, unless that is `preimages`. An option that is left out keeps the folder's value. */
export function manifestFrom(claim: Claim | undefined, options: SettingOptions): Manifest {
  const { shard } = options;
  const stored = manifestsIn(options.out);
  const earlier = stored.at(0)?.settings;
  const target = claim?.id ?? PREIMAGES;
  const inherited = earlier?.target === target ? earlier : undefined;
  const settings = {
    target,
    seed: options.seed ?? earlier?.seed ?? (shard.of > 1 ? SHARED_SEED : freshSeed()),
    ...(claim ? soakSettings(claim, options, inherited) : searchSettings(options, inherited)),
  };
  for (const { path, settings: theirs } of stored) refuseMismatch(path, theirs, settings);
  const own = stored.find((other) => other.shard.index === shard.index && other.shard.of === shard.of);
  return { settings, shard, batches: options.batches ?? own?.batches };
}

type Particulars = Omit<HuntSettings, "target" | "seed">;

function searchSettings(options: SettingOptions, earlier: HuntSettings | undefined): Particulars {
  if ((options.map ?? options.maxDim ?? options.maxAnchors) !== undefined) {
    throw new InputError(
      "--map, --max-dim and --max-anchors are for a claim; preimages takes --anchors and --dim",
    );
  }
  const from = options.from === undefined ? earlier?.from : starInFixture(options.from);
  const [m, k] = [from?.spokes.length, from?.spokes[0].length];
  const dimension = options.dim ?? earlier?.dimension ?? (k ? [k, k + 1] : [2, 3]);
  const anchors =
    options.anchors ?? earlier?.anchors ?? (m ? [m, m + 1] : [dimension[0] + 2, dimension[1] + 4]);
  if (k && dimension[0] < k) throw new InputError(`--dim must be at least ${k}, the dimension of --from`);
  if (shapesIn({ anchors, dimension }).length === 0) {
    throw new InputError(
      `a hull of dimension ${dimension[0]} needs more than ${anchors[1]} anchors: raise --anchors or lower --dim`,
    );
  }
  return { runs: options.runs ?? earlier?.runs ?? SEARCH_RUNS, anchors, dimension, from };
}

function soakSettings(claim: Claim, options: SettingOptions, earlier: HuntSettings | undefined): Particulars {
  if (options.anchors || options.dim || options.from !== undefined) {
    throw new InputError(
      "--anchors, --dim and --from are for preimages; a claim takes --max-anchors and --max-dim",
    );
  }
  const map = at("--map", () => mapNamed(options.map ?? earlier?.map ?? weiszfeldMap.name)).name;
  return {
    runs: options.runs ?? earlier?.runs ?? Math.max(claim.runs ?? DEFAULT_RUNS, BATCH_SIZE),
    anchors: [1, options.maxAnchors ?? earlier?.anchors[1] ?? DEFAULT_SIZE.maxAnchors],
    dimension: [1, options.maxDim ?? earlier?.dimension[1] ?? DEFAULT_SIZE.maxDimension],
    map: map === weiszfeldMap.name ? undefined : map,
  };
}

function refuseMismatch(path: string, theirs: HuntSettings, ours: HuntSettings): void {
  if (identityOf(theirs) === identityOf(ours)) return;
  const shown = (value: string | number | Range = weiszfeldMap.name): string =>
    typeof value === "string" ? quoted(value) : [...new Set([value].flat())].join("..");
  const name = (["target", "seed", "runs", "dimension", "anchors", "map"] as const).find(
    (field) => String(theirs[field]) !== String(ours[field]),
  );
  const difference = name ? `${name} ${shown(theirs[name])}, not ${shown(ours[name])}` : "another --from";
  throw new InputError(
    `${path} is from a hunt with ${difference}: resume with the same settings, or give another --out`,
  );
}
