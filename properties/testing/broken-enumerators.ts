/** Faults planted inside the sweep, each in the test that accepts a piece, with the claims that must catch them. */
import { provedSign } from "../../src/numbers/interval.js";
import { examine } from "../../src/weiszfeld/preimages/march.js";
import { sweptPreimages } from "../../src/weiszfeld/preimages/preimages.js";

const sweeping = (makeTest) => ({
  preimages: (problem, y) => sweptPreimages(problem, y, { examine: makeTest() }),
});

/** A piece on which h may vanish is taken to be monotone. */
const unseparated = () => (height, deviation) =>
  provedSign(height.value(deviation)) ? "no zero" : "monotone";

/** A piece that is still unresolved when it is narrow is taken to be empty, as a grid would take it. */
const impatient = () => (height, deviation) =>
  examine(height, deviation) ?? (deviation.width * height.tube.speed < 1e-4 ? "no zero" : undefined);

/** The second piece of a cover is passed over. */
const skipping = () => {
  let accepted = 0;
  return (height, deviation) => {
    const shape = accepted === 1 ? "no zero" : examine(height, deviation);
    if (shape) accepted++;
    return shape;
  };
};

export const WRONG_SWEEPS = [
  ["no proof that a piece has one zero at most", sweeping(unseparated), "exact-count-agrees"],
  ["a close pair of preimages dropped", sweeping(impatient), "exact-count-agrees"],
  ["a piece of the curve skipped", sweeping(skipping), "exact-count-agrees"],
];
