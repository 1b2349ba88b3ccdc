/**
 * The cases of an audit: a family of problems, crossed with a few variations, and rounded to the subject's precision.
 *
 * A baseline stores only a seed and options, so what these give must never change. New cases need a new edition.
 */
import seedrandom from "seedrandom";
import { integers, moved, type RawCase, rawCaseOf } from "../../generators/case.js";
import { Draw, deriveSeed } from "../../generators/draw.js";
import { spreadOf } from "../../generators/motions.js";
import { type ProblemKind, recipesFor, type StartKind } from "../../generators/recipes.js";
import { inConvexHull, onAnchor, outsideConvexHull, type Start } from "../../generators/starts.js";
import { powerOfTen } from "../../numbers/decimal.js";
import { minus, plus, samePoint, times } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { aimedProblem, ROLES, STARTS } from "./aimed-starts.js";
import { asRepeats, type Input, inputOf, isInScope, leastSeparation, type Scope } from "./input.js";
import { LATER_SHAPES, largeSizes, manyRows, PLANAR_SHAPES, SHAPES } from "./shapes.js";
import {
  EXTREME_VARIATIONS,
  ORDINARY_VARIATIONS,
  SUM_TO_ONE,
  scaled,
  type Variation,
  withIncompleteRows,
} from "./variations.js";

export interface AuditCase extends Input {
  readonly labels: readonly string[];
  /** So large that a timeout may be only slowness. */
  readonly isLarge?: boolean;
  /** The file, for one of the user's own. */
  readonly source?: string;
}

export const LATEST_EDITION = 2;

export interface CaseScope extends Scope {
  /** The second edition has more shapes, and weights that sum to 1. */
  readonly edition: 1 | 2;
  /** The rows of the largest case. */
  readonly maxRows: number;
}

interface Family {
  readonly label: string;
  readonly build: (draw: Draw) => RawCase;
  /** The variations that would make its label untrue. */
  readonly spoiltBy: readonly Variation["changes"][];
}

/** The last quarter of a run is extreme, so that a run that is cut short has seen the ordinary cases. */
const ORDINARY_SHARE = 0.75;
/** At most one in this many cases is large. */
const CASES_PER_LARGE = 20;
/** Only the family "many dimensions" goes above it, unless the scope has nothing lower. */
const USUAL_DIMENSION = 8;
/** Named here, in their order, so that a new kind for the claims changes no baseline's cases. */
const SUITE_KINDS: readonly ProblemKind[] = [
  "general position",
  "small lattice",
  "flat hull",
  "collinear",
  "nearly collinear",
  "clusters",
  "outliers",
  "extreme scale",
  "large offset",
  "extreme weights",
  "prescribed optimum",
  "zero pull",
  "pull far below weight",
  "pull just below weight",
  "pull equal to weight",
  "pull just above weight",
];
const EXTREME_KINDS: readonly ProblemKind[] = ["extreme scale", "large offset", "extreme weights"];
const TRAPS: readonly StartKind[] = ["start on a trap in the hull", "start on a trap off the hull"];

/** Where a step starts, unless it keeps the start that its family is built around. */
const STEP_STARTS: Readonly<Record<string, Start>> = {
  "start in the convex hull": inConvexHull,
  "start outside the convex hull": outsideConvexHull,
  "start on an anchor": onAnchor,
  "start next to an anchor": (draw, anchors) => {
    const way = times(minus(anywhere(draw, anchors), anchors[0]), powerOfTen(-draw.smallish(1, 15)));
    return plus(draw.pick(anchors), way);
  },
  "start anywhere": anywhere,
};

function anywhere(draw: Draw, anchors: RawCase["points"]): RawCase["start"] {
  return plus(anchors[0], times(integers(draw.nonZeroVector(anchors[0].length, 4)), spreadOf(anchors)));
}

function aimedFamilies({ unweighted, maxDimension, precision }: Scope): Family[] {
  const starts = STARTS.filter((start) => maxDimension > 1 || start !== "coordinate-wise median");
  return starts.flatMap((start) =>
    ROLES.map((role) => ({
      label: `the ${start} is ${role}`,
      spoiltBy: start === "origin" ? ["rows", "place"] : ["rows"],
      build(draw) {
        const dimension = draw.dimension(start === "coordinate-wise median" ? 2 : 1);
        const aim = { start, role, dimension, precision, unweighted: unweighted || draw.oneIn(3) };
        return aimedProblem(draw, aim);
      },
    })),
  );
}

function shapeFamilies({ maxDimension, edition }: CaseScope): Family[] {
  const families = Object.entries({ ...SHAPES, ...(edition > 1 && LATER_SHAPES) }).flatMap(
    ([label, layout]): Family | [] => {
      const least = label in PLANAR_SHAPES ? 2 : 1;
      return least > maxDimension
        ? []
        : { label, spoiltBy: [], build: (draw) => layout(draw, draw.dimension(least)) };
    },
  );
  if (maxDimension <= USUAL_DIMENSION) return families;
  const build = (draw: Draw): RawCase =>
    SHAPES["a few small points"](draw, draw.integer(draw.size.maxDimension, maxDimension));
  return [...families, { label: "many dimensions", spoiltBy: [], build }];
}

/** The problems that the claims are tested on. Their traps are moved to the origin, where some solvers start. */
function suiteFamilies({ maxDimension, unweighted, step, precision }: Scope, extreme: boolean): Family[] {
  // Kinds that are made by their weights mean nothing without them.
  const needsWeights = (kind: string): boolean => /pull|weights|prescribed/.test(kind);
  const isOutOfRange = (kind: ProblemKind): boolean =>
    (kind === "extreme scale" || kind === "extreme weights") && (step === true || precision === "float32");
  const problems = SUITE_KINDS.filter(
    (kind) =>
      (extreme || !EXTREME_KINDS.includes(kind)) &&
      !(unweighted && needsWeights(kind)) &&
      !isOutOfRange(kind),
  ).map((kind): Family => {
    const [recipe] = recipesFor([kind], ["start on an anchor"]);
    return { label: kind, spoiltBy: [], build: (draw) => rawCaseOf(recipe(draw)) };
  });
  const traps = recipesFor([], unweighted ? [] : TRAPS.slice(0, maxDimension > 2 ? 2 : 1)).map(
    (recipe, index): Family => ({
      label: TRAPS[index],
      spoiltBy: ["rows", "place"],
      build(draw) {
        const raw = rawCaseOf(recipe(draw));
        return moved(raw, (point) => minus(point, raw.start));
      },
    }),
  );
  return [...problems, ...traps];
}

function withoutWeights(raw: RawCase): RawCase {
  const ones = raw.points.map(() => Rational.ONE);
  return (raw.points.length <= 8 && asRepeats(raw)) || { ...raw, weights: ones };
}

const isLone = ({ points }: RawCase): boolean => points.every((point) => samePoint(point, points[0]));

/** Half of the aimed starts are anchors, where a step may be undefined, so those are kept only now and then. */
function keepsStart(draw: Draw, { label, spoiltBy }: Family): boolean {
  return TRAPS.some((trap) => trap === label) || (spoiltBy.length > 0 && draw.oneIn(3));
}

function caseFrom(
  draw: Draw,
  family: Family,
  scope: CaseScope,
  mostVariations: number,
): AuditCase | undefined {
  const suits = ({ changes }: Variation): boolean =>
    !family.spoiltBy.includes(changes) && !(scope.unweighted && changes === "weights");
  const variations = [
    ...draw.shuffle(ORDINARY_VARIATIONS.filter(suits)).slice(0, draw.smallish(0, mostVariations)),
    ...(scope.extremes ? draw.shuffle(EXTREME_VARIATIONS.filter(suits)).slice(0, draw.smallish(1, 2)) : []),
  ];
  if (scope.edition > 1 && !scope.extremes && mostVariations > 0 && suits(SUM_TO_ONE) && draw.oneIn(4))
    variations.push(SUM_TO_ONE);
  const built = family.build(draw);
  let base = scope.unweighted ? withoutWeights(built) : built;
  const labels = [family.label];
  if (scope.step && !keepsStart(draw, family)) {
    const label = isLone(base) ? "start anywhere" : draw.pick(Object.keys(STEP_STARTS));
    base = { ...base, start: STEP_STARTS[label](draw, base.points) };
    labels.push(label);
  }
  const varied = variations.reduce((raw, { vary }) => vary(draw, raw), base);
  // A grid would leave little of small whole numbers, so most are spread over many of its steps.
  const spread = scope.grid
    ? scaled(varied, scope.grid.mul(powerOfTen(draw.integer(0, 3))).max(Rational.ONE))
    : varied;
  const input = inputOf(spread, scope);
  if (!input || !isInScope(input, scope)) return undefined;
  // With so few digits, most offsets and small scales would leave nothing of the problem.
  const isCoarse = scope.precision === "float32" || scope.grid !== undefined;
  if (isCoarse && leastSeparation(input.points) === Infinity && !isLone(base)) return undefined;
  labels.push(...variations.map(({ label }) => label));
  if (!scope.missing || draw.oneIn(3)) return { ...input, labels };
  return { ...withIncompleteRows(draw, input), labels: [...labels, "missing coordinates"] };
}

/** Takes the families in turn, so that a short run cannot miss one by chance. */
export function* auditCases(seed: string, runs: number, scope: CaseScope): Generator<AuditCase> {
  const { minDimension } = scope;
  const maxDimension = Math.min(scope.maxDimension, Math.max(minDimension, USUAL_DIMENSION));
  const ordinary = scope.extremes ? Math.ceil(runs * ORDINARY_SHARE) : runs;
  for (const extremes of [false, true]) {
    const random = seedrandom(`audit ${deriveSeed(seed, "audit", Number(extremes))};`);
    const nextInt = (least = 0, most = 1): number => least + Math.floor(random() * (most - least + 1));
    const draw = new Draw({ nextInt }, { minDimension, maxDimension, maxAnchors: 16 });
    const families = draw.shuffle([
      ...shapeFamilies(scope),
      ...aimedFamilies(scope),
      ...suiteFamilies(scope, extremes),
    ]);
    const within = { ...scope, extremes };
    const sizes = extremes ? [] : largeSizes(scope.maxRows).slice(0, Math.floor(runs / CASES_PER_LARGE));
    for (let turn = 0; turn < (extremes ? runs - ordinary : ordinary - sizes.length); turn++) {
      // Variations round, so the first round has none, and even a short run hits every aim exactly.
      const mostVariations = turn < families.length ? 0 : 3;
      yield draw.until(() => caseFrom(draw, families[turn % families.length], within, mostVariations));
    }
    for (const size of sizes) {
      const build = (): RawCase => manyRows(draw, size, draw.dimension());
      const family = { label: "hundreds of points", spoiltBy: [], build };
      yield { ...draw.until(() => caseFrom(draw, family, within, 0)), isLarge: true };
    }
  }
}
