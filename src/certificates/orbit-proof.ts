/** Proofs about orbits: the tree of traps behind some anchors, and the fate of one start. */

import { stillInReach } from "../checker/orbits.js";
import { demand } from "../checker/real.js";
import { pointToJson } from "../files/problem-json.js";
import type { OrbitFate } from "../iteration/fate.js";
import type { Point } from "../numbers/point.js";
import { preimagesOf } from "../weiszfeld/preimages/preimages.js";
import { trapsOf } from "../weiszfeld/traps.js";
import { OutOfReach, vectorOf } from "./checker-arithmetic.js";
import { type PreimageProof, provePreimages, type Setting } from "./preimage-proof.js";

/** A start that is safe only because every trap is shallow is looked into this far. */
const SHALLOW = 4;

/** A proof of the preimages of each of these anchors, then of each trap in turn, in the order of `trapsOf`. */
export function proveTree(setting: Setting, nonOptimal: readonly number[], depth: number): object {
  const { problem } = setting;
  const boxes = nonOptimal.map((anchor) => vectorOf(problem.anchors[anchor]));
  const searches: PreimageProof[] = [];
  trapsOf(problem, depth, {
    nonOptimal,
    preimages({ location }, done) {
      const found = preimagesOf(problem, location);
      const proved = provePreimages(setting, { location, box: boxes[done] }, found);
      searches.push(proved.proof);
      boxes.push(...proved.boxes);
      return found;
    },
  });
  return { searches };
}

export function proveFate(setting: Setting, start: Point, fate: OrbitFate): object {
  if (fate.verdict === "trapped") {
    const path = fate.path.slice(1).map((x) => x.exact());
    if (!path.every((x) => x !== undefined)) throw new OutOfReach("an iterate on the way is irrational");
    return { path: path.map(pointToJson) };
  }
  const open = stillInReach(setting.stated, vectorOf(start), fate.steps);
  demand(open.length === 0 || fate.steps > 0, "the start is not shown to be below every level");
  return proveTree(setting, open, Math.min(fate.steps, SHALLOW));
}
