/** Rounds a configuration to integers, under a ceiling that is lowered for as long as a climb can repair the loss. */
import { mapDoubles, mapRows } from "../numbers/packed.js";
import { largestSize } from "../numbers/portable.js";
import type { CentredProblem } from "../weiszfeld/preimages/height-curve.js";
import type { Climber, ScoredProblem } from "./climber.js";
import { between, nudged, reflected } from "./moves.js";

const HIGHEST = 1e12;

/** Integers within ±ceiling. Coordinates and weights are each scaled down if they must be, or up if `fill`. */
function rounded({ offsets, weights }: CentredProblem, ceiling: number, fill: boolean): CentredProblem {
  const factor = (values: readonly number[]): number =>
    Math.min(fill ? Infinity : 1, ceiling / largestSize(values));
  const [across, heavy] = [factor(offsets.flat()), factor(weights)];
  return {
    offsets: mapRows(offsets, (offset) => mapDoubles(offset, (value) => Math.round(value * across) + 0)),
    weights: mapDoubles(weights, (weight) => Math.max(1, Math.round(weight * heavy))),
  };
}

/** Integer configurations that seem to have as many solutions as `found` or more, the best first. */
export function inSmallIntegers(climber: Climber, found: ScoredProblem, budget: number): ScoredProblem[] {
  const { draw } = climber;
  const trail: ScoredProblem[] = [];
  const isWhole = [...found.centred.offsets.flat(), ...found.centred.weights].every(Number.isInteger);
  const end = climber.cases + budget;
  for (let ceiling = 10; trail.length === 0; ceiling *= 3) {
    if (found.count < 0 || ceiling > HIGHEST) return [];
    const first = climber.score(rounded(found.centred, ceiling, !isWhole));
    if (first.count >= found.count) trail.push(first);
  }
  const nudgeWithin = (limit: number) => (centred: CentredProblem) =>
    rounded(nudged(draw, centred, between(draw, Math.min(0.03, 0.3 / limit), 0.5)), limit, false);
  const steps = Math.sqrt(budget);
  for (let [best] = trail, cut = 0.5; climber.cases < end; ) {
    const height = largestSize([...trail[0].centred.offsets.flat(), ...trail[0].centred.weights]);
    if (height === 1) break;
    const ceiling = Math.min(height - 1, Math.ceil(height * (1 - cut)));
    const { centred, count } = best;
    const turn = (): CentredProblem =>
      rounded(nudged(draw, reflected(draw, centred), 0.2 / ceiling), ceiling, true);
    const turned = climber.climb(climber.score(rounded(centred, ceiling, true)), steps, count, turn);
    const lower = climber.climb(turned, 2 * steps, count, nudgeWithin(ceiling));
    const isKept = lower.count >= count;
    cut = isKept ? Math.min(0.7, 2 * cut) : Math.max(0.02, cut / 2);
    best = climber.climb(isKept ? lower : best, steps, count, nudgeWithin(isKept ? ceiling : height));
    if (isKept) trail.unshift(best);
  }
  return trail;
}
