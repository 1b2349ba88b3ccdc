/** What the page's script is told of a problem whose start can be dragged: the problem, as seen in its main view. */
import { pointToJson } from "../../files/problem-json.js";
import { doubleStep } from "../../weiszfeld/double-step.js";
import type { Study } from "../study.js";
import type { Scene } from "./scene.js";
import { optimalPlaces } from "./study-scene.js";
import { coordinateOf } from "./views.js";

export type DragData = NonNullable<ReturnType<typeof dragDataOf>>;

/** Nothing, unless the map's step is the one in the script, and the plane holds the anchors and so the orbits. */
export function dragDataOf(study: Study, { scale, views, names, dots, lines }: Scene) {
  const { across, up, holdsAnchors } = views.main;
  if (!up || !holdsAnchors || study.orbits[0]?.iteration.theorems.inDoubles !== doubleStep) return undefined;
  const axes = [across, up];
  const project = (point: readonly number[]): number[] => axes.map((axis) => coordinateOf(axis, point));
  // A continuum over a plane of anchors is only projected on it.
  const marks = [
    ...dots.map((dot) => ({ ...dot, through: [dot.at] })),
    ...(study.hull?.dimension === 1 ? lines : []),
  ];
  return {
    ...{ anchors: scale.anchors.map(project), weights: scale.weights, names },
    /** The anchors that are proved optimal. All others are proved not to be. Missing if that is not known. */
    optimal: study.optimum?.optimalRows,
    optima: optimalPlaces(study, scale).map(project),
    start: project(scale.place(study.start)),
    /** Points and curves from which one step lands on an anchor. */
    landings: marks.flatMap(({ symbol, through, anchor = -1 }) =>
      anchor < 0 ? [] : { through: through.map(project), anchor, isTrap: symbol.startsWith("trap") },
    ),
    // The way back to the file's coordinates: the axes' directions, the first anchor, and log₁₀ of the axes' unit.
    directions: axes.map(({ direction }) => direction),
    first: pointToJson(study.problem.anchors[0]),
    exponent: scale.exponent,
  };
}
