/**
 * From the options of `hunt`, and what its folder holds already, to the settings that fix its batches. An option that
 * is left out keeps the folder's value, and one that differs from it is refused.
 */
import type { Claim } from "../../claim/definition.js";
import { BATCH_SIZE } from "../../engine/batch.js";
import { DEFAULT_RUNS } from "../../engine/claim-run.js";
import type { CaseJson } from "../../engine/fixture.js";
import { type HuntSettings, identityOf, type Manifest, PREIMAGES } from "../../engine/hunt/hunt-format.js";
import { manifestPath, manifestsIn } from "../../engine/hunt/manifests.js";
import { shapesIn } from "../../hunt/preimage-batch.js";
import { centredInFixture, startOf } from "../../hunt/starting-problem.js";
import { isThin } from "../../hunt/thin/problems.js";
import { InputError, quoted } from "../../input-error.js";
import { didYouMean } from "../../nearest-name.js";
import { weiszfeldMap } from "../../weiszfeld/maps.js";
import { loadOwnCases, sizeFromFlags } from "../check/options.js";
import { flagOf } from "../command-line.js";
import { BUILT_IN_MAP, type LoadedCode, loadCode } from "../loaded-code.js";
import { freshSeed } from "../options.js";
import {
  CLAIM_OPTIONS,
  CLIMB_EFFORT,
  type HuntFlags,
  PREIMAGE_OPTIONS,
  SEARCH_RUNS,
  SHARED_SEED,
} from "./options.js";

/** The claim that a hunt soaks, and what it was loaded with. */
export interface HuntTarget extends LoadedCode {
  readonly claim: Claim;
  /** The cases that `--from` named. */
  readonly origins?: CaseJson[];
}

/** Loads a claim, and the map of `--map` or else the folder's. Code comes only from the paths in `options`. */
export async function loadTarget(target: string, options: HuntFlags): Promise<HuntTarget> {
  const [stored] = manifestsIn(options.out);
  const map = stored?.settings.map;
  // Only the name of a built-in map gets past this, so a stored text is never taken for a path.
  if (options.map === undefined && map !== undefined && !BUILT_IN_MAP.test(map)) {
    throw new InputError(
      `${stored.path} is from a hunt with the map ${quoted(map)}: give its file with --map`,
    );
  }
  const loadedCode = await loadCode({ map, ...options });
  const claim = loadedCode.claims.find(({ id }) => id === target);
  if (!claim) {
    const hint = didYouMean(target, [PREIMAGES, ...loadedCode.claims.map(({ id }) => id)]);
    throw new InputError(
      `there is no target ${quoted(target)}${hint}; give "${PREIMAGES}", a claim from "weiszfeld check --list", or your own with --claims`,
    );
  }
  const origins =
    options.from && (await loadOwnCases(options.from, [claim])).map(({ source, ...one }) => one);
  return { ...loadedCode, claim, origins };
}

/** With no `hunted`, the target is `preimages`. An option that is left out keeps the folder's value. */
export function manifestFrom(hunted: HuntTarget | undefined, options: HuntFlags): Manifest {
  const { shard = { index: 1, of: 1 } } = options;
  const misplaced = Object.keys(hunted ? PREIMAGE_OPTIONS : CLAIM_OPTIONS).find((name) => name in options);
  if (misplaced) {
    const taken = Object.keys(hunted ? CLAIM_OPTIONS : PREIMAGE_OPTIONS).map(flagOf);
    throw new InputError(
      `${flagOf(misplaced)} is for ${hunted ? PREIMAGES : "a claim"}; this hunt takes ${taken.join(", ")}`,
    );
  }
  const stored = manifestsIn(options.out);
  const earlier = stored.at(0)?.settings;
  const target = hunted?.claim.id ?? PREIMAGES;
  const inherited = earlier?.target === target ? earlier : undefined;
  const settings = {
    target,
    seed: options.seed ?? earlier?.seed ?? (shard.of > 1 ? SHARED_SEED : freshSeed()),
    ...(hunted ? soakSettings(hunted, options, inherited) : searchSettings(options, inherited)),
  };
  for (const { path, settings: theirs } of stored) refuseMismatch(path, theirs, settings);
  const own = stored.find(({ path }) => path === manifestPath(options.out, shard));
  return { settings, shard, batches: options.batches ?? own?.batches };
}

type Particulars = Omit<HuntSettings, "target" | "seed">;

function searchSettings(options: HuntFlags, earlier: HuntSettings | undefined): Particulars {
  const record = options.from?.at(-1);
  const from = record === undefined ? startOf(earlier) : centredInFixture(record);
  const [m, k] = [from?.offsets.length, from?.offsets[0].length];
  const usual = !from ? "both" : isThin(from) ? "thin" : "climb";
  const search = options.search ?? (earlier ? (earlier.search ?? "climb") : usual);
  const dimension = options.dim ?? earlier?.dimension ?? (k ? [k, search === "climb" ? k + 1 : k] : [2, 3]);
  const anchors =
    options.anchors ?? earlier?.anchors ?? (m ? [m, m + 1] : [dimension[0] + 2, dimension[1] + 4]);
  if (k && dimension[0] < k) throw new InputError(`--dim must be at least ${k}, the dimension of --from`);
  if (shapesIn({ anchors, dimension }).length === 0) {
    throw new InputError(
      `a hull of dimension ${dimension[0]} needs more than ${anchors[1]} anchors: raise --anchors or lower --dim`,
    );
  }
  // Each further dimension takes one more anchor.
  const hasRoom = m && k && anchors[0] - m >= dimension[1] - k;
  if (from && search !== "climb" && !(isThin(from) && hasRoom)) {
    throw new InputError(
      "a thin search builds only on a thin record, and with no smaller m − k: give --search climb",
    );
  }
  const runs = options.runs ?? earlier?.runs ?? SEARCH_RUNS;
  return {
    runs,
    anchors,
    dimension,
    search: search === "climb" ? undefined : search,
    from: from && { spokes: from.offsets, weights: from.weights },
  };
}

function soakSettings(
  { claim, origins, own, mapName, source: { code, builtInMap } }: HuntTarget,
  options: HuntFlags,
  earlier: HuntSettings | undefined,
): Particulars {
  const isUsers = own.includes(claim) || builtInMap === undefined;
  const size = sizeFromFlags({
    minDim: options.minDim ?? earlier?.dimension[0],
    maxDim: options.maxDim ?? earlier?.dimension[1],
    maxAnchors: options.maxAnchors ?? earlier?.anchors[1],
  });
  return {
    runs: options.runs ?? earlier?.runs ?? Math.max(claim.runs ?? DEFAULT_RUNS, BATCH_SIZE),
    anchors: [1, size.maxAnchors],
    dimension: [size.minDimension, size.maxDimension],
    map: mapName,
    // A folder keeps its digest, which its checksums cover, if only the line ends of the files differ.
    code: isUsers
      ? (code?.formerDigests.find((digest) => digest === earlier?.code) ?? code?.digest)
      : undefined,
    climb: (options.climb ?? (earlier ? earlier.climb : CLIMB_EFFORT)) || undefined,
    origins: origins ?? earlier?.origins,
  };
}

/** The settings that can be told apart in a message, with what an absent one means. */
const NAMED = {
  target: "",
  seed: "",
  runs: 0,
  dimension: 0,
  anchors: 0,
  map: weiszfeldMap.name,
  search: "climb",
  climb: 0,
};

function refuseMismatch(path: string, theirs: HuntSettings, ours: HuntSettings): void {
  if (identityOf(theirs) === identityOf(ours)) return;
  const [difference] = Object.entries(NAMED).flatMap(([name, absent]) => {
    const [before, now] = [theirs, ours].map((settings): unknown => Reflect.get(settings, name) ?? absent);
    const shown = (value: unknown): string =>
      typeof value === "string" ? quoted(value) : [...new Set([value].flat())].join("..");
    return `${before}` === `${now}` ? [] : `${name} ${shown(before)}, not ${shown(now)}`;
  });
  throw new InputError(
    difference || theirs.code === ours.code
      ? `${path} is from a hunt with ${difference ?? "another --from"}: resume with the same settings, or give another --out`
      : `the files of --claims or --map are not those that ${path} was begun with: restore them, or give another --out`,
  );
}
