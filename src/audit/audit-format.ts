/** The two stored shapes of an audit: the `--json` document and the fixture. Real numbers are strings. */
import { z } from "zod";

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
  "stuck-on-anchor": "It is stuck on an anchor that is not optimal",
  "outside-hull": "Its answer is outside the convex hull",
  "offset-dependent": "It depends on the offset",
  "scale-dependent": "It depends on the scale",
  "stopped-early": "It stops short of the optimum",
  "far-from-optimum": "Its value is good, but its point is far from the optimum",
} as const;

export type FaultKind = keyof typeof FAULT_TITLES;
export const FAULT_KINDS = Object.keys(FAULT_TITLES) as readonly FaultKind[];

const kind = z.enum(FAULT_KINDS);
const count = z.int().nonnegative();
const numbers = z.array(z.string());

/** One input and what the subject made of it. It is also a problem file. */
const evidence = z.object({
  /** The rows as sent, repeats included. Each number is exactly a double, and may be written as a fraction. */
  points: z.array(numbers).min(1),
  weights: numbers,
  /** The subject's doubles in their shortest form, which may be "NaN" or "Infinity". Null if it gave no point. */
  answer: numbers.nullable(),
  /** The right answer: within `radius` of an optimum. `segmentEnd` is the other end of a segment of optima. */
  optimum: z.object({ point: numbers, radius: z.string(), segmentEnd: numbers.nullable() }),
  /** A proved lower bound on f(answer) − f*. Null without a finite answer, as are the next two. */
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
};

const fault = z.object({
  kind,
  /** Generated cases with this fault, and how many of those were extreme. */
  count,
  extremeCount: count,
  smallest: evidence,
  worst: evidence,
  fixture: z.string().nullable(),
  /** A command that shows the fault again. */
  reproduce: z.string(),
});

export const auditSchema = z.object({
  ...provenance,
  runs: count,
  /** Cases whose answer was proved neither right nor wrong. */
  undecided: count,
  labels: z.record(z.string(), count),
  /** Why fewer cases ran than were asked for, or null. */
  cutShort: z.string().nullable(),
  /** Those seen on ordinary inputs come first. */
  faults: z.array(fault),
  /** The command that repeats the whole audit. */
  reproduce: z.string(),
});

/** The smallest case is at the top level, so that the fixture is a problem file. */
export const auditFixtureSchema = z.object({ ...provenance, kind, ...evidence.shape, worst: evidence });

export type Evidence = z.infer<typeof evidence>;
export type Fault = z.infer<typeof fault>;
export type Audit = z.infer<typeof auditSchema>;
export type AuditFixture = z.infer<typeof auditFixtureSchema>;
