/**
 * The two inner loops of survey.ts, over four rows and two axes at a time, in WebAssembly. In many dimensions they
 * take under half the time, copying included. No sum passes through more roundings than it does there.
 */
import { BLOCK } from "./cloud.js";
import { type Code, compile, type Declare, doWhile, integer, pair, set, TYPES } from "./webassembly.js";

const [DOUBLE, PAIR, PAGE] = [8, 16, 65_536];
const FOUR_ROWS = [0, 1, 2, 3];

/** Memory holds x from address 0, and four rows `stride` bytes apart from `rows`. `end` is where the axes end. */
function loopOverAxes(parameter: Declare, variable: Declare, others: readonly number[]) {
  const [end, rows, stride, results] = FOUR_ROWS.map(() => parameter(TYPES.integer));
  const extras = others.map(parameter);
  const at = variable(TYPES.integer);
  const starts = FOUR_ROWS.map(() => variable(TYPES.integer));
  return {
    at,
    results,
    extras,
    begin: starts.map((start, row) => set(start, row === 0 ? rows : integer.add(starts[row - 1], stride))),
    offsets: starts.map((start) => pair.sub(pair.load(integer.add(start, at)), pair.load(at))),
    advance: set(at, integer.add(at, integer.of(PAIR))),
    hasMore: integer.isBelow(at, end),
  };
}

/** Stores each row's squared distance from x as two halves. */
function squaresCode(parameter: Declare, variable: Declare): Code[] {
  const { at, results, begin, offsets, advance, hasMore } = loopOverAxes(parameter, variable, []);
  const [parts, totals] = [0, 1].map(() => FOUR_ROWS.map(() => variable(TYPES.pair)));
  const offset = variable(TYPES.pair);
  const isInBlock = integer.isBelow(integer.of(0), integer.and(at, integer.of(BLOCK * DOUBLE - 1)));
  const addSquares = parts.flatMap((part, row) => [
    set(offset, offsets[row]),
    set(part, pair.add(part, pair.mul(offset, offset))),
  ]);
  const addParts = parts.flatMap((part, row) => [
    set(totals[row], pair.add(totals[row], part)),
    set(part, pair.zero),
  ]);
  return [
    ...begin,
    doWhile([doWhile([...addSquares, advance], integer.and(hasMore, isInBlock)), ...addParts], hasMore),
    ...totals.map((total, row) => pair.store(integer.add(results, integer.of(row * PAIR)), total)),
  ];
}

/** Adds each row's share times its offset from x to the results. */
function pullCode(parameter: Declare, variable: Declare): Code[] {
  const loop = loopOverAxes(
    parameter,
    variable,
    FOUR_ROWS.map(() => TYPES.double),
  );
  const shares = FOUR_ROWS.map(() => variable(TYPES.pair));
  const [a, b, c, d] = shares.map((share, row) => pair.mul(share, loop.offsets[row]));
  const result = integer.add(loop.results, loop.at);
  const sum = pair.add(pair.load(result), pair.add(pair.add(a, b), pair.add(c, d)));
  return [
    ...loop.begin,
    ...shares.map((share, row) => set(share, pair.twice(loop.extras[row]))),
    doWhile([pair.store(result, sum), loop.advance], loop.hasMore),
  ];
}

export interface SimdLoops {
  /** The loops cover this many axes, which is all but an odd one. */
  readonly axes: number;
  readonly x: Float64Array;
  /** Begins with the pull. */
  readonly block: Float64Array;
  /** Takes in four rows, and gives two halves of the squared distance of each. */
  squares(rows: Float64Array): Float64Array;
  addPull(shareA: number, shareB: number, shareC: number, shareD: number): void;
}

function build() {
  const memory = new WebAssembly.Memory({ initial: 0 });
  return { memory, squares: compile(memory, squaresCode), pull: compile(memory, pullCode) };
}

let built: ReturnType<typeof build> | undefined;

/** Ends the use of any loops that were made before. `undefined` where WebAssembly is off or short of memory. */
export function simdLoops(dimension: number, blockLength: number): SimdLoops | undefined {
  const lengths = [dimension, blockLength, 2 * FOUR_ROWS.length, dimension * FOUR_ROWS.length];
  const address = (index: number): number =>
    DOUBLE * lengths.slice(0, index).reduce((sum, next) => sum + next, 0);
  try {
    built ??= build();
    built.memory.grow(
      Math.max(Math.ceil((address(lengths.length) - built.memory.buffer.byteLength) / PAGE), 0),
    );
  } catch {
    return undefined;
  }
  const { memory, squares, pull } = built;
  const [x, block, halves, rows] = lengths.map(
    (length, index) => new Float64Array(memory.buffer, address(index), length),
  );
  const axes = dimension - (dimension % 2);
  const [end, stride] = [axes * DOUBLE, dimension * DOUBLE];
  const [blockAt, halvesAt, rowsAt] = [1, 2, 3].map(address);
  return {
    axes,
    x,
    block,
    squares(given) {
      rows.set(given);
      squares(end, rowsAt, stride, halvesAt);
      return halves;
    },
    addPull: (shareA, shareB, shareC, shareD) =>
      pull(end, rowsAt, stride, blockAt, shareA, shareB, shareC, shareD),
  };
}
