/** The safe start's length and time against the input's length: 8 anchors in R³, integers of B bits. */
import seedrandom from "seedrandom";
import { Problem, Rational } from "../dist/src/index.js";
import { bitLength } from "../dist/src/numbers/integers.js";
import { safeStart } from "../dist/src/weiszfeld/safe-start.js";
import { printTable } from "./support/markdown.js";

const CASES = 7;
const random = seedrandom("safe start bench;");
const integer = (bits) =>
  BigInt(`0b1${Array.from({ length: bits - 1 }, () => (random() < 0.5 ? 0 : 1)).join("")}`);
const signed = (bits) => (random() < 0.5 ? -integer(bits) : integer(bits));
const problemOf = (points, weights) =>
  Problem.of(
    points.map((point) => point.map((x) => Rational.of(x))),
    weights.map((w) => Rational.of(w)),
  );

const FAMILIES = {
  random: (bits) =>
    problemOf(
      Array.from({ length: 8 }, () => [signed(bits), signed(bits), signed(bits)]),
      Array.from({ length: 8 }, () => integer(bits)),
    ),
  // Two anchors of weight 1, a unit apart, lie next to the heavy anchors' optimum. The margin is then 1/2W, its least.
  "least margin"(bits) {
    const centre = [signed(bits - 2), signed(bits - 2), signed(bits - 2)];
    const arms = Array.from({ length: 3 }, () => [signed(bits - 2), signed(bits - 2), signed(bits - 2)]);
    const heavy = arms.flatMap((arm) => [1n, -1n].map((side) => centre.map((x, i) => x + side * arm[i])));
    const weights = arms.map(() => integer(bits)).flatMap((weight) => [weight, weight + 1n]);
    return problemOf([...heavy, centre, centre.with(0, centre[0] + 1n)], [...weights, 1n, 1n]);
  },
};

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function measure(family, bits) {
  const runs = Array.from({ length: CASES }, () => {
    const problem = family(bits);
    const began = performance.now();
    const { point } = safeStart(problem);
    const milliseconds = performance.now() - began;
    return {
      milliseconds,
      length: Math.max(...point.map((x) => bitLength(x.numerator) + bitLength(x.denominator))),
    };
  });
  return {
    length: Math.max(...runs.map(({ length }) => length)),
    milliseconds: median(runs.map((run) => run.milliseconds)),
  };
}

const SIZES = [8, 16, 32, 64, 128, 256, 512, 1024];
for (const family of Object.values(FAMILIES)) for (const bits of [8, 64, 64]) measure(family, bits);
const columns = Object.values(FAMILIES).map((family) => SIZES.map((bits) => measure(family, bits)));
printTable(
  ["B", ...Object.keys(FAMILIES).flatMap((name) => [`${name}: bits a coordinate`, "time", "× that at 8"])],
  SIZES.map((bits, row) => [
    `${bits}`,
    ...columns.flatMap((column) => {
      const { length, milliseconds } = column[row];
      return [
        `${length}`,
        `${milliseconds.toFixed(1)} ms`,
        (milliseconds / column[0].milliseconds).toFixed(1),
      ];
    }),
  ]),
);
