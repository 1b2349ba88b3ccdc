/** What the claims about maps other than Weiszfeld's share. */
import { type Family, generators } from "weiszfeld-check/claim";

interface Named {
  readonly name: string;
}

export const isOwnMap = ({ name }: Named): boolean => name === "weiszfeld";

/**
 * A theorem decides every orbit of Weiszfeld's map. For another there is only the general proof, and many of the
 * generated cases are built to converge too slowly for that.
 */
export const UNDECIDED_ORBITS = (map: Named): string | undefined => (isOwnMap(map) ? undefined : "1/2");

// biome-ignore format: a point a pair of brackets reads better than a point a line.
const PENTAGON = { anchors: [[0, 0], [7, 1], [9, 6], [1, 4], [4, -3]], weights: [2, 3, 2, 3, 1], start: [2, 2] };

/** One plain problem, with a whole number from this range as its parameter. Only that is shrunk, which is quick. */
export const pentagon = (name: string, least: number, most: number): Family =>
  generators.builtFrom(
    (draw) => [draw.integer(least, most)],
    ([parameter]) => (parameter.below(least).isTrue() ? undefined : PENTAGON),
    [name],
  );
