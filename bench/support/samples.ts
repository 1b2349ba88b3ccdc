import seedrandom from "seedrandom";

/** Standard normal numbers, by the Box–Muller transform. */
export function gaussians(length: number, seed: string): Float64Array {
  const random = seedrandom(`bench:${seed};`);
  return Float64Array.from(
    { length },
    () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()),
  );
}
