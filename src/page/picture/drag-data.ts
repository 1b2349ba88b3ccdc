/** What the page's script is told of a problem whose start can be dragged: the problem, as seen in its main view. */
import { pointToJson } from "../../files/problem-json.js";
import type { Doubles } from "../../numbers/linear-algebra.js";
import { inAffineHull } from "../../problem/affine-hull.js";
import type { Study } from "../study.js";
import type { Scene } from "./scene.js";
import { projected } from "./views.js";

export type DragData = NonNullable<ReturnType<typeof dragDataOf>>;

/** Nothing, unless the map's step is the one in the script, and the plane holds the anchors and so the orbits. */
export function dragDataOf(study: Study, { scale, views, names, optima, radius, dots, lines }: Scene) {
  const { axes, holdsAnchors } = views.main;
  if (!holdsAnchors || !study.orbits[0]?.isWeiszfeld) return undefined;
  const project = (point: Doubles): number[] => projected(axes, point);
  // Over a plane of anchors, a continuum is only projected on it, and so may the start be.
  const { hull, start } = study;
  const isProjected = hull?.dimension === 2;
  const marks = [...dots.map((dot) => ({ ...dot, through: [dot.at] })), ...(isProjected ? [] : lines)];
  const offPlane = isProjected
    ? [
        ...(inAffineHull(hull, start) ? [] : [{ name: "x₀", through: [scale.place(start)] }]),
        ...lines.flatMap(({ anchor, through }) =>
          anchor === undefined ? [] : { name: "the continuum", through },
        ),
      ]
    : [];
  return {
    anchors: scale.anchors.map(project),
    weights: scale.weights,
    names,
    /** The anchors that are proved optimal. All others are proved not to be. Missing if that is not known. */
    optimal: study.optimal,
    optima: optima.map(project),
    /** How far the optimum may be from where it is drawn. */
    radius,
    start: project(scale.place(start)),
    /** Points and curves from which one step lands on an anchor. */
    landings: marks.flatMap(({ symbol, through, anchor = -1 }) =>
      anchor < 0 ? [] : { through: through.map(project), anchor, isTrap: symbol.startsWith("trap") },
    ),
    /** What is drawn in the plane, but lies off it. */
    projected: offPlane.map(({ name, through }) => ({ name, through: through.map(project) })),
    // The way back to the file's coordinates: the axes' directions, the first anchor, and log₁₀ of the axes' unit.
    directions: axes.map(({ direction }) => direction),
    first: pointToJson(study.problem.anchors[0]),
    exponent: scale.exponent,
  };
}
