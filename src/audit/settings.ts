/**
 * Everything that decides an audit's cases and verdicts, under the names of the command's options. The command and
 * `assertSolver` both merge and check theirs here, and a baseline stores the result.
 */
import { z } from "zod";
import { at, InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { parseRational, powerOfTen } from "../numbers/decimal.js";
import { Rational } from "../numbers/rational.js";
import { type CaseScope, LATEST_EDITION } from "./cases/audit-cases.js";
import { PRECISIONS } from "./cases/input.js";
import type { Tolerances } from "./judge/judge.js";

export const AUDIT_DEFAULTS = {
  runs: 2_000,
  edition: LATEST_EDITION,
  dim: [1, 20],
  maxRows: 600,
  unweighted: false,
  step: false,
  precision: "float64",
} as const;
export const TOLERANCES = { float64: "1e-6", float32: "1e-4" };
/** Milliseconds for a case, and more for the first reply of a process. A baseline stores them only if they were given. */
export const WAITS = { timeout: 2_000, startup: 10_000 };

const written = z.coerce.string().optional();
const dimension = z.int().min(1).max(LIMITS.instrumentDimension);
const milliseconds = z.int().min(1).max(LIMITS.milliseconds).optional();

/** A baseline stores these. Each default is what a baseline of version 1 means by leaving the option out. */
export const optionsSchema = z.object({
  runs: z.int().min(0).max(LIMITS.runs),
  edition: z.literal([1, 2]).default(1),
  dim: z
    .tuple([dimension, dimension])
    .refine(([least, most]) => least <= most, "the least comes first")
    .readonly(),
  maxRows: z.int().min(0).max(LIMITS.auditRows).default(0),
  unweighted: z.boolean(),
  extremes: z.boolean(),
  missing: z.boolean().default(false),
  step: z.boolean(),
  precision: z.enum(PRECISIONS),
  tolerance: written,
  distanceTolerance: written,
  grid: written,
  timeout: milliseconds,
  startup: milliseconds,
});

export type Settings = z.infer<typeof optionsSchema> & { readonly seed: string };

/** What was given, or else what a baseline records, or else the default. Any other option is passed over. */
export function settingsFrom(
  given: Readonly<Record<string, unknown>> & { seed: string },
  old?: Settings,
): Settings {
  const { precision, edition } = given;
  const { data, error } = optionsSchema.safeParse({
    ...AUDIT_DEFAULTS,
    ...old,
    // A baseline's tolerance goes with its precision, and its largest case with its edition.
    ...(precision && precision !== old?.precision ? { tolerance: undefined } : {}),
    ...(edition && edition !== old?.edition ? { maxRows: AUDIT_DEFAULTS.maxRows } : {}),
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value != null)),
    // The command gives `true` unless it is told otherwise.
    extremes: old?.extremes === false ? false : (given.extremes ?? true),
  });
  if (error) throw new InputError(`${String(error.issues[0].path[0])}: ${error.issues[0].message}`);
  const { tolerance = TOLERANCES[data.precision], distanceTolerance, grid, ...ofStep } = data;
  if (!data.step) return { seed: given.seed, ...data, tolerance };
  if ((given.tolerance ?? given.distanceTolerance ?? given.grid) === undefined)
    return { seed: given.seed, ...ofStep };
  throw new InputError(
    "--step takes no tolerance and no grid: a step is allowed its rounding, and nothing more",
  );
}

type Written = { readonly [Name in "tolerance" | "distanceTolerance" | "grid"]?: string | null };

/** `nameOf` gives what a complaint calls an option. A step has no tolerance, which is a gap of 0. */
export function tolerancesOf(
  options: Written,
  nameOf = (option: keyof Written): string => option,
): Tolerances {
  const parse = (option: keyof Written, decades: number): Rational | undefined => {
    const text = options[option];
    if (text == null) return undefined;
    const value = at(nameOf(option), () => parseRational(text));
    const mayBeZero = option !== "grid";
    const isInRange = value.compare(powerOfTen(-30)) >= 0 && value.compare(powerOfTen(decades)) <= 0;
    if (isInRange || (mayBeZero && value.isZero())) return value;
    throw new InputError(`${nameOf(option)} must be ${mayBeZero ? "0, or " : ""}from 1e-30 to 1e${decades}`);
  };
  // On a coarser grid, even ordinary cases would be extreme.
  return {
    gap: parse("tolerance", 30) ?? Rational.ZERO,
    distance: parse("distanceTolerance", 30),
    grid: parse("grid", 4),
  };
}

export function scopeOf(settings: Settings): CaseScope {
  const [minDimension, maxDimension] = settings.dim;
  return { ...settings, minDimension, maxDimension, grid: tolerancesOf(settings).grid };
}
