/**
 * Checks enclosures three ways: those from doubles against those at high precision, and all of them against
 * decimal.js. That works to 120 digits on the exact inputs, far beyond the 77 that 256 bits hold.
 */
import Decimal from "decimal.js";
import seedrandom from "seedrandom";
import { enclosePoint } from "../../numbers/box.js";
import { doubles } from "../../numbers/double-interval.js";
import { pointOf } from "../../numbers/point.js";
import { precisionOf } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { Vector } from "../../numbers/real/vector.js";
import { adjacent } from "../../numbers/testing/arbitraries.js";
import { objective } from "../../problem/objective.js";
import { Problem } from "../../problem/problem.js";
import { seenFrom } from "../../problem/seen-from.js";
import { encloseStep } from "../step.js";

const Reference = Decimal.clone({ precision: 120 });
/** Bounds what its roundings add up to, relative to the size of the terms. */
const REFERENCE_ERROR = new Reference("1e-110");
/** Bits that an enclosure of BigInts may lose, relative to the same size. */
const BITS_LOST = 10;

/** The constructor keeps every digit, and a power of two below the line has finitely many. */
function decimalOf({ numerator, denominator }) {
  const places = denominator.toString(2).length - 1;
  return new Reference(`${numerator * 5n ** BigInt(places)}e-${places}`);
}

const exactly = (double) => decimalOf(Rational.fromDouble(double));
const sum = (terms) => terms.reduce((total, term) => total.plus(term));

/** Each draws doubles for one case. */
export const FAMILIES = {
  "one scale, 1e-300 to 1e300": (random) => atScale(random, anyScale(random)),
  "mixed scales": (random) => () => atScale(random, anyScale(random))(),
  "adjacent floats": (random) => {
    const base =
      random() < 0.3 ? 2 ** Math.round(Math.log2(anyScale(random))) : atScale(random, anyScale(random))();
    return () => adjacent(base, Math.floor(7 * random()) - 3);
  },
  "overflow and subnormals": (random) => () => atScale(random, random() < 0.5 ? Number.MAX_VALUE : 1e-318)(),
};

const anyScale = (random) => 10 ** (600 * random() - 300);
const atScale = (random, scale) => () => (2 * random() - 1) * scale;

/** A case: its inputs, its enclosures at any precision, and for each the reference value and the terms' size. */
function operationsCase(draw) {
  const [a, b] = [draw(), draw() || 1];
  const [x, y] = [exactly(a), exactly(b)];
  const values = [x.plus(y), x.minus(y), x.times(y), x.div(y), x.times(x), x.abs().sqrt()];
  return {
    inputs: { a, b },
    references: values.map((value) => [value, value.abs()]),
    enclose({ ofDouble }) {
      const [s, t] = [ofDouble(a), ofDouble(b)];
      return [s.add(t), s.sub(t), s.mul(t), s.div(t), s.square(), s.abs().sqrt()];
    },
  };
}

function problemCase(draw, random) {
  const [dimension, count] = [1 + Math.floor(3 * random()), 2 + Math.floor(4 * random())];
  const drawPoint = () => Array.from({ length: dimension }, draw);
  const points = Array.from({ length: count }, drawPoint);
  const weights = points.map(() => Math.abs(draw()) || 1);
  const start = drawPoint();
  const problem = Problem.ofDoubles(points, weights);
  if (problem.indexOf(pointOf(start)) >= 0) return problemCase(draw, random);

  const [anchors, x, w] = [
    points.map((point) => point.map(exactly)),
    start.map(exactly),
    weights.map(exactly),
  ];
  const lengths = anchors.map((anchor) => sum(anchor.map((a, axis) => a.minus(x[axis]).pow(2))).sqrt());
  const shares = lengths.map((length, j) => w[j].div(length));
  const [f, S] = [sum(lengths.map((length, j) => w[j].times(length))), sum(shares)];
  const T = x.map((_, axis) => anchors.map((anchor, j) => shares[j].times(anchor[axis]).div(S)));
  return {
    inputs: { points, weights, start },
    references: [[f, f], [S, S], ...T.map((terms) => [sum(terms), sum(terms.map((term) => term.abs()))])],
    enclose(arithmetic) {
      const box = enclosePoint(pointOf(start), arithmetic);
      const stiffness = seenFrom(problem, Vector.of(pointOf(start)))
        .stiffness()
        .enclose(arithmetic);
      return [objective(problem, box, arithmetic), stiffness, ...encloseStep(problem, box, arithmetic)];
    },
  };
}

export const SUBJECTS = { "+ − × ÷, square and root": operationsCase, "f, S and T": problemCase };

const endsOf = (interval) => [
  interval.lowerEnd().isBounded() ? decimalOf(interval.lower()) : new Reference(-Infinity),
  interval.upperEnd().isBounded() ? decimalOf(interval.upper()) : new Reference(Infinity),
];

/** Throws at the first enclosure that is wrong or too wide. Counts those checked, and the doubles' unbounded ones. */
export function checkCase({ inputs, references, enclose }, tally = { enclosures: 0, unbounded: 0 }) {
  const ladder = [doubles, precisionOf(128), precisionOf(256)];
  const results = ladder.map(enclose);
  for (const [index, [value, size]] of references.entries()) {
    const error = size.times(REFERENCE_ERROR);
    const ends = results.map((intervals) => endsOf(intervals[index]));
    const [finestLow, finestHigh] = ends.at(-1);
    for (const [rung, { bits }] of ladder.entries()) {
      const [low, high] = ends[rung];
      const fail = (fault) => {
        throw new Error(`result ${index + 1} at ${bits} bits ${fault}, for ${JSON.stringify(inputs)}`);
      };
      if (low.gt(finestHigh) || high.lt(finestLow)) fail("misses the enclosure at 256 bits");
      if (low.gt(value.plus(error)) || high.lt(value.minus(error))) fail("misses the value from decimal.js");
      if (rung > 0 && high.minus(low).gt(size.times(2 ** (BITS_LOST - bits)))) fail("is too wide");
    }
    tally.enclosures += ladder.length;
    if (!results[0][index].isBounded()) tally.unbounded++;
  }
}

export function soak(subject, family, cases, seed) {
  const random = seedrandom(`enclosures:${subject}:${family}:${seed};`).double;
  const tally = { enclosures: 0, unbounded: 0 };
  for (let run = 0; run < cases; run++) checkCase(SUBJECTS[subject](FAMILIES[family](random), random), tally);
  return tally;
}
