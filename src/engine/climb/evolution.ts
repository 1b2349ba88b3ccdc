/**
 * The matrix adaptation evolution strategy of Beyer and Sendhoff (2017), a simpler form of CMA-ES. It learns the shape
 * of a narrow ridge from the order of its samples alone, so kinks and jumps do not hurt it. It is our own because a
 * seed must give the same doubles on every engine.
 */
import type { Draw } from "../../generators/draw.js";
import { type Doubles, dot, moved, moveInPlace, scaled } from "../../numbers/linear-algebra.js";
import { exp2, log2, square } from "../../numbers/portable.js";

/** Yields generations, the first about the origin. Answer each with the positions in it, best first. */
export function* evolving(draw: Draw, size: number, stride: number): Generator<Doubles[], never, number[]> {
  const parents = 2 + Math.ceil(log2(size + 1));
  const ranks = draw.list(parents, (rank) => log2((parents + 0.5) / (rank + 1)));
  /** For the better half of a generation, best first. */
  const shares = scaled(ranks, 1 / ranks.reduce((a, b) => a + b));
  const mass = 1 / dot(shares, shares);
  const memory = (mass + 2) / (mass + size + 5);
  const fromPath = 2 / (square(size + 1.3) + mass);
  const fromParents = Math.min(1 - fromPath, (2 * (mass - 2 + 1 / mass)) / (square(size + 2) + mass));

  const mean = draw.list(size, () => 0);
  /** Samples are mean + stride · matrix · z, with z standard normal. */
  let matrix = mean.map((_, axis) => mean.with(axis, 1));
  /** The recent moves of the mean, in terms of z. If they agree, the stride grows. */
  let path = [...mean];
  for (;;) {
    const noise = draw.list(2 * parents, () => draw.list(size, () => draw.bell()));
    const steps = noise.map((z) => matrix.map((row) => dot(row, z)));
    const order = yield steps.map((step) => moved(mean, stride, step));
    path = scaled(path, 1 - memory);
    for (const [rank, share] of shares.entries()) {
      moveInPlace(mean, stride * share, steps[order[rank]]);
      moveInPlace(path, Math.sqrt(mass * memory * (2 - memory)) * share, noise[order[rank]]);
    }
    matrix = matrix.map((row, axis) => {
      const next = moved(
        scaled(row, 1 - (fromPath + fromParents) / 2),
        (fromPath / 2) * dot(row, path),
        path,
      );
      for (const [rank, share] of shares.entries())
        moveInPlace(next, (fromParents / 2) * share * steps[order[rank]][axis], noise[order[rank]]);
      return next;
    });
    stride *= exp2((memory / 2) * (dot(path, path) / size - 1) * Math.LOG2E);
  }
}
