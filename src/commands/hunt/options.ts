/** The options of `hunt`, in three groups: for every hunt, for `preimages` alone, and for a claim alone. */
import { z } from "zod";
import { LIMITS } from "../../limits.js";
import { SIZE_OPTIONS } from "../check/options.js";
import {
  duration,
  effort,
  type Flags,
  listOption,
  option,
  range,
  SHARED,
  textOption,
  wholeNumber,
} from "../options.js";

export const SEARCH_RUNS = 20_000;
export const CLIMB_EFFORT = 6;
/** Shards cannot agree on a fresh seed. */
export const SHARED_SEED = "shards";

const shard = z
  .string()
  .transform((text) => {
    const [, index, of] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
    return { index, of };
  })
  .refine(
    ({ index, of }) => index >= 1 && index <= of && of <= LIMITS.shards,
    `Give K/N, such as 2/8, with K from 1 to N and N at most ${LIMITS.shards}.`,
  );

export const HUNT_OPTIONS = {
  minutes: option("<M> start no batch after this long (default: 1, unless --batches is given)", duration),
  batches: option("<B> how many batches the hunt has, all shards together", wholeNumber(1, LIMITS.batches)),
  shard: option("<K/N> run only every N-th batch, from the K-th (default: 1/1)", shard),
  seed: textOption(
    `<S> any text (default: the folder's, else a fresh one, or "${SHARED_SEED}" with --shard)`,
  ),
  runs: option(
    `<N> cases in a batch (default: about ${SEARCH_RUNS}, or the claim's own number)`,
    wholeNumber(1, LIMITS.runs),
  ),
  workers: SHARED.workers,
  store: textOption("<DIR> where fixtures are kept (default: counterexamples, inside --out)"),
  from: listOption("<FILE> start from this record, or for a claim from any problem file"),
  json: SHARED.json,
};

export const PREIMAGE_OPTIONS = {
  anchors: option("<M> m, or a range (default: 4..7, or to suit --dim)", range(2, LIMITS.huntAnchors)),
  dim: option("<K> k, or a range (default: 2..3)", range(1, LIMITS.huntDimension)),
  search: option(
    "<WAY> among very thin problems, by a climb, or both in turn (default: both, or what suits --from)",
    z.enum(["thin", "climb", "both"]),
  ),
};

export const CLAIM_OPTIONS = {
  claims: SHARED.claims,
  map: SHARED.map,
  climb: option(
    `<EFFORT> work spent on climbing in each batch, about a second a unit, or 0 for none (default: ${CLIMB_EFFORT})`,
    effort,
  ),
  ...SIZE_OPTIONS,
};

export type HuntFlags = Flags<typeof HUNT_OPTIONS & typeof PREIMAGE_OPTIONS & typeof CLAIM_OPTIONS> & {
  readonly out: string;
};
