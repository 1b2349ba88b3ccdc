/** `audit --baseline`: opens the file, makes sure that this run has its cases, and records a new one. */
import {
  type Baseline,
  digestOfCases,
  readBaseline,
  writeBaseline,
} from "../../audit/baseline/baseline-file.js";
import { Comparison } from "../../audit/baseline/comparison.js";
import { isRegression, RIGHT, steadied } from "../../audit/baseline/entry.js";
import type { Settings } from "../../audit/settings.js";
import { statusOf } from "../../files/disk.js";
import { InputError } from "../../input-error.js";
import { parseRational } from "../../numbers/decimal.js";
import { plain, plural } from "../../text.js";
import { flagOf } from "../command-line.js";
import { warn } from "../output.js";

/** The flag of the first setting in which two differ. Waiting may differ from machine to machine. */
function differingFlag(old: Settings, { timeout, startup, ...settings }: Settings): string | undefined {
  const spelt = (name: string, value: unknown): string =>
    String(/tolerance|grid/i.test(name) && typeof value === "string" ? parseRational(value) : value);
  const [name] =
    Object.entries(settings).find(
      ([name, value]) => spelt(name, value) !== spelt(name, old[name as keyof Settings]),
    ) ?? [];
  return name && flagOf({ edition: "newCases", extremes: "noExtremes" }[name] ?? name);
}

/** Undefined without `--baseline`, and when `--update-baseline` is to make the file. */
export function storedBaseline(path?: string, updateBaseline?: boolean): Baseline | undefined {
  if (path === undefined) {
    if (updateBaseline) throw new InputError("--update-baseline needs --baseline FILE");
    return undefined;
  }
  const status = statusOf(path);
  if (path === "" || status?.isDirectory()) throw new InputError("--baseline needs the name of a file");
  if (!status && !updateBaseline)
    throw new InputError(`there is no baseline ${plain(path)}; add --update-baseline to record one`);
  if (updateBaseline && !status?.size) return undefined;
  try {
    return readBaseline(path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message}. To record a new baseline, name another file, or remove that one`);
  }
}

export function comparisonWith(path: string, stored: Baseline, settings: Settings): Comparison {
  const conflict = differingFlag(stored.settings, settings);
  if (conflict) {
    throw new InputError(
      `${conflict} differs from what ${plain(path)} records. Leave it out, or add --update-baseline to record it`,
    );
  }
  if (digestOfCases(settings) !== stored.casesDigest) {
    throw new InputError(
      `${plain(path)}: this release cannot run the baseline's cases, since its seed, options and digest do not agree. If the file was edited, restore it. Otherwise check out a version of your code that passed, and run this command with --update-baseline`,
    );
  }
  return new Comparison(stored.known, settings.runs + stored.own.length);
}

/** Writes a run's entries as a baseline in the place of `old`. Returns a sentence that says so. */
export function recordBaseline(
  path: string,
  { settings, own }: Pick<Baseline, "settings" | "own">,
  entries: ReadonlyMap<number, string>,
  old?: Baseline,
): string {
  const casesDigest = digestOfCases(settings);
  // The old lines mean something only for the same cases and verdicts.
  const isSame = old?.casesDigest === casesDigest && !differingFlag(old.settings, settings);
  const known: Record<string, string> = {};
  let worse = 0;
  for (const [number, now] of entries) {
    const was = isSame && number <= settings.runs + old.own.length ? (old.known[number] ?? RIGHT) : now;
    if (isRegression(was, now)) worse++;
    if (now !== RIGHT) known[number] = steadied(was, now);
  }
  writeBaseline(path, { settings, own, casesDigest, known });
  if (worse > 0) warn(`the baseline now accepts ${plural(worse, "case")} that got worse`);
  return `Recorded ${plural(Object.keys(known).length, "known case")} in ${plain(path)}.`;
}
