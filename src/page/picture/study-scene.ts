/** Turns a study, which is exact, into a scene: the dots and lines of its pictures, in doubles. */
import { powerOfTen } from "../../numbers/decimal.js";
import type { Doubles } from "../../numbers/linear-algebra.js";
import { type Point, samePoint } from "../../numbers/point.js";
import { type HeightProfile, heightProfile } from "../../weiszfeld/preimages/height-profile.js";
import { anchorName, indexed } from "../notation.js";
import { focusOf, type Named, type Study } from "../study.js";
import { continuumCurves } from "./continuum.js";
import { type Scale, scaleOf } from "./scale.js";
import type { Scene } from "./scene.js";
import { type DotName, type LineName, ORBITS } from "./symbols.js";
import { viewsOf } from "./views.js";

export function sceneOf(study: Study): Scene {
  const { problem, start, isTarget, hull, optimum, orbits, variables = [], shown = [] } = study;
  const scale = scaleOf(problem, start, study.columns);
  const views = viewsOf(problem, scale, hull, isTarget ? undefined : start);
  const focus = focusOf(study);
  const orbit = orbits.at(0);
  const optima = optimalPlaces(study, scale);
  const marked = study.equations.filter((equation) => equation.isTrap || equation === focus);

  const dot = (symbol: DotName, point: Point, label?: string) => ({ symbol, at: scale.place(point), label });
  const line = (symbol: LineName, points: readonly Point[]) => ({ symbol, through: points.map(scale.place) });
  const named = [...variables, ...shown].flatMap((one) =>
    one.points.map((point, index) => dot("named", point, labelOf(one, index))),
  );
  const verdict = orbit?.document?.verdict;
  // The cycle, or a limit that is not known to be an optimum or a trap's anchor.
  const ends = verdict === "converges" || verdict === "trapped" ? [] : (orbit?.attractor ?? []);
  const isCycle = ends.length > 1;
  const paths = orbits.map(({ points, stepsUsed = Infinity }) => points.slice(0, stepsUsed + 1));
  const later = orbit?.points.slice(paths[0].length - 1) ?? [];
  const compared =
    ends.length > 0
      ? {
          zoom: 4,
          title: `Close to the ${isCycle ? "cycle" : "limit"}`,
          points: [...ends.map(scale.place), ...(isCycle ? [] : optima.slice(0, 1))],
        }
      : {
          zoom: 12,
          title: "Close to the start",
          points: [...(orbit?.stepsUsed ? paths[0] : [start]).map(scale.place), ...named.map(({ at }) => at)],
        };
  const orbitNames = orbits.map(({ map, points }, i) => [
    ORBITS[i],
    `orbit${samePoint(points[0], start) ? "" : " of another start"} under ${map}`,
  ]);
  return {
    ...{ scale, views, compared },
    names: problem.anchors.map((_, anchor) => anchorName(study, anchor)),
    dots: [
      ...(optimum ? [dot("optimum", optimum.point)] : []),
      ...(isTarget || study.hidesStart ? [] : [dot("start", start, "x₀")]),
      ...(isTarget || (focus && focus.anchor < 0) ? [dot("target", focus?.y ?? start, "y")] : []),
      ...named,
      ...ends.map((end, index) =>
        isCycle ? dot("periodic", end, indexed("p", index + 1)) : dot("limit", end),
      ),
      ...marked.flatMap(({ balls, isTrap, anchor }) =>
        balls.map(({ point }, index) => ({
          ...dot(isTrap ? "trap" : "preimage", point, balls === focus?.balls ? indexed("s", index + 1) : ""),
          anchor,
        })),
      ),
    ],
    lines: [
      ...(optima.length > 1 ? [{ symbol: "optima" as const, through: optima }] : []),
      ...marked.flatMap(({ y, preimages, isTrap, anchor }): Scene["lines"] => {
        const profile = preimages.continuum && profileOf(scale, y);
        const curves =
          profile && views.height ? continuumCurves(profile, scale.place(y), views.height.direction) : [];
        return curves.map((through) => ({ symbol: isTrap ? "traps" : "preimages", through, anchor }));
      }),
      ...paths.map((points, i) => line(ORBITS[i], points)),
      ...(later.length > 1 ? [line("later", later)] : []),
      ...(isCycle ? [line("cycle", ends.length > 2 ? [...ends, ends[0]] : ends)] : []),
    ],
    meanings: {
      ...Object.fromEntries(orbitNames),
      // The map may have been made to minimise something else.
      ...(verdict === "settles" && {
        optimum: "optimum of f, the weighted sum of distances",
        limit: "limit, not optimal for f",
      }),
      cycle: `cycle of ${ends.length} points`,
    },
  };
}

export function labelOf({ name, written }: Named, index: number): string {
  return written.length > 1 ? indexed(name, index + 1) : name;
}

/** The optimum, or the two ends of a segment of optima. */
export function optimalPlaces({ optimum }: Study, scale: Scale): Doubles[] {
  const ends = optimum?.optimalRows ?? [];
  return ends.length > 1
    ? ends.map((end) => scale.anchors[end])
    : optimum
      ? [scale.place(optimum.point)]
      : [];
}

/** How far the optimum may be from its place. */
export function optimumRadius({ optimum }: Study, { exponent }: Scale): number {
  return optimum?.radius.div(powerOfTen(exponent)).toNumber() ?? 0;
}

export function profileOf(scale: Scale, y: Point): HeightProfile | undefined {
  return heightProfile(scale.anchors, scale.weights, scale.place(y));
}
