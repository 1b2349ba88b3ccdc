/** Turns a study, which is exact, into a scene: the dots and lines of its pictures, in doubles. */
import { powerOfTen } from "../../numbers/decimal.js";
import { type Point, samePoint } from "../../numbers/point.js";
import { type HeightProfile, heightProfile } from "../../weiszfeld/preimages/height-profile.js";
import { indexed } from "../notation.js";
import type { Study } from "../study.js";
import { continuumCurves } from "./continuum.js";
import type { Scale } from "./scale.js";
import { Scene } from "./scene.js";
import { ORBITS } from "./symbols.js";

export function sceneOf(study: Study): Scene {
  const { start, isTarget, optimum, orbits, focus, variables = [], shown = [] } = study;
  const scene = new Scene(study);
  const { scale, views, meanings } = scene;
  scene.radius = optimum?.radius.div(powerOfTen(scale.exponent)).toNumber() ?? 0;
  if (!isTarget && !study.hidesStart) scene.addDot("start", start, "x₀");
  if (isTarget || focus?.anchor === -1) scene.addDot("target", focus?.y ?? start, "y");
  for (const { point, label } of [...variables, ...shown]) scene.addDot("named", point, label);

  const { points = [], stepsUsed = Infinity, ends = [], document } = orbits.at(0) ?? {};
  const isCycle = ends.length > 1;
  if (isCycle) for (const [i, end] of ends.entries()) scene.addDot("periodic", end, indexed("p", i + 1));
  else scene.addDot("limit", ends[0]);

  for (const equation of study.equations.filter((one) => one.isTrap || one === focus)) {
    const { y, balls, preimages, isTrap, anchor } = equation;
    for (const [i, { point }] of balls.entries())
      scene.addDot(
        isTrap ? "trap" : "preimage",
        point,
        equation === focus ? indexed("s", i + 1) : "",
        anchor,
      );
    const profile = preimages.continuum && profileOf(scale, y);
    if (!profile || !views.height) continue;
    for (const through of continuumCurves(profile, scale.place(y), views.height.direction))
      scene.lines.push({ symbol: isTrap ? "traps" : "preimages", through, anchor });
  }

  for (const [i, { map, points, stepsUsed = Infinity }] of orbits.entries()) {
    // An orbit of one point is still marked.
    scene.lines.push({ symbol: ORBITS[i], through: points.slice(0, stepsUsed + 1).map(scale.place) });
    meanings[ORBITS[i]] = `orbit${samePoint(points[0], start) ? "" : " of another start"} under ${map}`;
  }
  scene.addLine("later", points.slice(stepsUsed));
  scene.addLine("cycle", ends.length > 2 ? [...ends, ends[0]] : ends);
  meanings.cycle = `cycle of ${ends.length} points`;
  if (document?.verdict === "settles") {
    // The map may have been made to minimise something else.
    meanings.optimum = "optimum of f, the weighted sum of distances";
    meanings.limit = "limit, not optimal for f";
  }

  const opening = orbits[0]?.stepsUsed ? points.slice(0, stepsUsed + 1) : [start];
  scene.compared =
    ends.length > 0
      ? {
          zoom: 4,
          title: `Close to the ${isCycle ? "cycle" : "limit"}`,
          points: [...ends.map(scale.place), ...(isCycle ? [] : scene.optima.slice(0, 1))],
        }
      : {
          zoom: 12,
          title: "Close to the start",
          points: [...opening.map(scale.place), ...scene.placesOf("named")],
        };
  return scene;
}

export function profileOf(scale: Scale, y: Point): HeightProfile | undefined {
  return heightProfile(scale.anchors, scale.weights, scale.place(y));
}
