/** Proofs about orbits: the tree of traps behind some anchors, and the fate of one start. */
import { stillInReach } from "../checker/orbits.js";
import { demand } from "../checker/refusal.js";
import { pointToJson } from "../files/problem-json.js";
import { LIMITS } from "../limits.js";
import { locationOf } from "../numbers/location.js";
import type { Point } from "../numbers/point.js";
import type { Fate } from "../weiszfeld/fate.js";
import { preimagesOf } from "../weiszfeld/preimages/preimages.js";
import { vectorOf } from "./numerals.js";
import { OutOfReach } from "./precision.js";
import { type Known, type PreimageProof, provePreimages, type Setting } from "./preimage-proof.js";

/** A start that is safe only because every trap is shallow is looked into this far. */
const SHALLOW = 4;

/** A proof for each anchor, then for each of their preimages, and so on: the order in which `trapsOf` lists them. */
export function proveTree(setting: Setting, roots: readonly number[], depth: number): PreimageProof[] {
  const { problem } = setting;
  let level = roots.map(
    (j): Known => ({ location: locationOf(problem.anchors[j]), box: vectorOf(problem.anchors[j]) }),
  );
  const searches: PreimageProof[] = [];
  let traps = 0;
  for (let steps = 0; steps < depth; steps++) {
    level = level.flatMap((target) => {
      if (traps >= LIMITS.traps) return [];
      const { proof, solutions } = provePreimages(setting, target, preimagesOf(problem, target.location));
      searches.push(proof);
      traps += solutions.length;
      return solutions;
    });
  }
  return searches;
}

export function proveFate(setting: Setting, start: Point, fate: Fate): object {
  if (fate.verdict === "trapped") {
    const path = fate.path.slice(1).map((x) => x.exact());
    if (!path.every((x) => x !== undefined)) throw new OutOfReach("an iterate on the way is irrational");
    return { path: path.map(pointToJson) };
  }
  const open = stillInReach(setting.stated, vectorOf(start), fate.steps);
  demand(open.length === 0 || fate.steps > 0, "the start is not shown to be below every level");
  return { searches: proveTree(setting, open, Math.min(fate.steps, SHALLOW)) };
}
