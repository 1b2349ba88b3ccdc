/**
 * An audit's document, which the text, `--json`, JUnit and the page all show, and its fixture. Real numbers are
 * strings. A field that is optional or has a default may be missing from a stored file.
 */
import { z } from "zod";
import { PRECISIONS } from "./cases/input.js";

export const AUDIT_FORMAT = { format: "weiszfeld-check/audit", version: 1 } as const;
export const AUDIT_FIXTURE_FORMAT = { format: "weiszfeld-check/audit-fixture", version: 1 } as const;

/** Each kind of fault with its heading, gravest first. */
export const FAULT_TITLES = {
  crash: "It crashes",
  hang: "It hangs",
  misshapen: "Its answer has the wrong shape",
  "non-finite": "Its answer is not finite",
  "weights-ignored": "It ignores weights",
  "repeats-ignored": "It ignores repeated points",
  "missing-mishandled": "It does not leave out points with missing coordinates",
  "stuck-on-anchor": "It is stuck on an anchor that is not optimal",
  "outside-hull": "Its answer is outside the convex hull",
  "not-robust": "It is dragged away by outliers",
  "offset-dependent": "It depends on the offset",
  "scale-dependent": "It depends on the scale",
  "stopped-early": "It stops short of the optimum",
  "far-from-optimum": "Its value is good, but its point is far from the optimum",
  "monotone-decrease": "Its step does not lower f as far as Weiszfeld's must",
  "hull-containment": "Its step leaves the convex hull",
} as const;

export type FaultKind = keyof typeof FAULT_TITLES;
export const FAULT_KINDS = Object.keys(FAULT_TITLES) as readonly FaultKind[];

/** The ids of the claims that a step is judged by. */
export const STEP_KINDS: readonly FaultKind[] = ["monotone-decrease", "hull-containment"];

/** A defect is wrong at any setting. An inaccuracy is what a loose stopping rule would give. */
export const SEVERITIES = ["defect", "inaccuracy"] as const;
export type Severity = (typeof SEVERITIES)[number];

const severity = z.enum(SEVERITIES);
const kind = z.enum(FAULT_KINDS);
const count = z.int().nonnegative();
const numbers = z.array(z.string());

/** The shape under which large cases are skipped when they outlast the timeout. */
export const TOO_LARGE = "there are hundreds of points";

/** A missing coordinate, which `withNulls` writes as null. */
export const MISSING = "NaN";

export function withNulls(document: object): unknown {
  const nulled = (row: string[]): unknown => row.map((text) => (text === MISSING ? null : text));
  return JSON.parse(JSON.stringify(document, (key, value) => (key === "points" ? value.map(nulled) : value)));
}

/** It is also a problem file. */
export const inputSchema = z.object({
  /** The rows as sent, repeats included. Each number is exactly a double, and may be written as a fraction. */
  points: z
    .array(
      z.array(
        z
          .string()
          .nullable()
          .transform((text) => text ?? MISSING),
      ),
    )
    .min(1),
  weights: numbers,
  /** The x that a step was given. */
  start: numbers.optional(),
  /** Left out for float64. */
  precision: z.enum(PRECISIONS).optional(),
});

/** One input and what the subject made of it. */
const evidence = inputSchema.extend({
  /** The subject's doubles in their shortest form, which may be "NaN" or "Infinity". Null if it gave no point. */
  answer: numbers.nullable(),
  /** The right answer: within `radius` of an optimum. `segmentEnd` is the other end of a segment of optima. */
  optimum: z.object({ point: numbers, radius: z.string(), segmentEnd: numbers.nullable() }),
  /** For a step, the right answer is T(x). These are the doubles nearest to it. */
  image: numbers.optional(),
  /** A proved lower bound on f(answer) − f*. Null for a step and without a finite answer, as are the next two. */
  gap: z.string().nullable(),
  /** `gap` over total weight × typical distance, to compare with the tolerance. Null too if all points coincide. */
  relativeGap: z.string().nullable(),
  /** A proved lower bound on the distance from the answer to the nearest optimum. */
  distance: z.string().nullable(),
  /** It may quote the subject, so escape it. */
  explanation: z.string(),
  /** Whether the input has an extreme scale, offset or weight. */
  extreme: z.boolean(),
  /** How the input was built. Shrinking clears them. */
  labels: z.array(z.string()),
});

const provenance = {
  /** As on the command line: "--module solver.mjs" or "-- python3 solver.py". It is shown, and never run. */
  subject: z.string(),
  seed: z.string(),
  tolerance: z.string(),
  /** Null when the distance is reported but not judged. */
  distanceTolerance: z.string().nullable(),
  /** The subject rounds its answers to multiples of this. */
  grid: z.string().optional(),
};

/** A case that stands for some of a fault's gravest cases. */
const example = z.object({
  /** What they have in common, as a clause. Null for those left over. */
  shared: z.string().nullable(),
  /** How many they are, and how many cases of the run are like them. An earlier example's cases are not counted. */
  count,
  among: count,
  evidence,
});

const fault = z.object({
  kind,
  /** That of its gravest case. A fault stored without one is taken for a defect. */
  severity: severity.default("defect"),
  /** Generated cases with this fault, and how many of those were extreme. */
  count,
  extremeCount: count,
  defectCount: count.optional(),
  /** The largest relative gap of all those cases, and of those that are not extreme. */
  worstRelativeGap: z.object({ all: z.string(), ordinary: z.string().nullable() }).optional(),
  smallest: evidence,
  /** A defect before an inaccuracy, an ordinary input before an extreme one, and then the largest error. */
  worst: evidence,
  examples: z.array(example).default([]),
  fixture: z.string().nullable(),
  /** A command that shows the fault again. */
  reproduce: z.string(),
});

/** A case by its number from 1, with its line in the baseline and its line today. */
const change = z.object({ case: count, was: z.string(), now: z.string() });
const regression = change.extend({ severity, ...inputSchema.shape });

export const auditSchema = z.object({
  ...provenance,
  precision: z.enum(PRECISIONS).default("float64"),
  step: z.boolean().default(false),
  /** The mildest severity that fails the audit. Null when a baseline is recorded, since then none does. */
  failOn: severity.nullable().default("inaccuracy"),
  /** Cases that were put to the subject. */
  runs: count,
  /** Cases whose answer was proved neither right nor wrong. */
  undecided: count,
  /** Cases that the subject declined, and the first reason that it gave. */
  unsupported: count.default(0),
  unsupportedReason: z.string().optional(),
  /** Cases of a shape on which it keeps hanging or dying, and large ones that outlast the timeout. Not in `runs`. */
  skipped: count.default(0),
  skippedShapes: z.record(z.string(), count).default({}),
  labels: z.record(z.string(), count),
  /** How each of the user's own cases went, as a baseline's line would say it. */
  own: z.array(z.object({ case: count, source: z.string(), result: z.string() })).default([]),
  /** Why fewer cases ran than were asked for, or null. */
  cutShort: z.string().nullable(),
  /** Defects first. Against a baseline the known ones are here too, and none is shrunk. */
  faults: z.array(fault),
  /** Against a baseline: the cases that got worse, those that got better, and the former by kind. */
  regressions: z.array(regression).optional(),
  mended: z.array(change).optional(),
  newFaults: z.array(fault).optional(),
  newlyUndecided: count.optional(),
  /** Tolerances at which the gap of every inaccuracy would pass. Null if there is none that a tolerance bears on. */
  toleranceMet: z
    .object({
      always: z.string(),
      atEverydayScale: z.string(),
      median: z.string(),
      /** Inaccuracies on which no tolerance bears, since all their points coincide. */
      uncovered: count,
    })
    .nullable()
    .default(null),
  /** Options that may be missing, and other things to know, a sentence or two each. */
  hints: z.array(z.string()).default([]),
  /** Why a fixture could not be written. */
  unstored: z.string().optional(),
  /** The command that repeats the whole audit. */
  reproduce: z.string(),
});

/** The smallest case is at the top level, so that the fixture is a problem file. */
export const auditFixtureSchema = z.object({ ...provenance, kind, ...evidence.shape, worst: evidence });

export type InputJson = z.infer<typeof inputSchema>;
export type Change = z.infer<typeof change>;

export type Evidence = z.infer<typeof evidence>;
export type Fault = z.infer<typeof fault>;
export type Audit = z.infer<typeof auditSchema>;
export type AuditFixture = z.infer<typeof auditFixtureSchema>;

export function isFailing({ severity }: { readonly severity: Severity }, failOn: Severity | null): boolean {
  return failOn !== null && (severity === "defect" || failOn === "inaccuracy");
}

/** Why a run with nothing failing has still not shown that the subject passes. */
export function doubtAbout({
  runs,
  unsupported,
  undecided,
  newlyUndecided,
  cutShort,
  failOn,
}: Audit): string | undefined {
  if (cutShort) return `The audit was cut short: ${cutShort}.`;
  if (runs === unsupported) return "Nothing was judged, since no case was supported.";
  // A baseline records an undecided case like any other.
  if (failOn !== null && (newlyUndecided ?? undecided) > 0)
    return "Some answers could not be told from the edge of the tolerance.";
  return undefined;
}

/** The exit status and `assertSolver` both ask here. */
export function conclusionOf(audit: Audit): "passed" | "failed" | "unproved" {
  if ((audit.regressions ?? audit.faults).some((fault) => isFailing(fault, audit.failOn))) return "failed";
  return doubtAbout(audit) ? "unproved" : "passed";
}
