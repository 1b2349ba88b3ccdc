/**
 * A map of where each start in the plane ends. The frame is cut into cells, and one start in each is followed in
 * doubles until it repeats, runs off, or comes near an end that is known already. It proves nothing.
 */

import * as Plot from "@observablehq/plot";
import { cross, groups, range, sum } from "d3-array";
import type { InDoubles } from "../../iteration/computed-orbit.js";
import { iterate } from "../../iteration/iterate.js";
import { READS_COUNT } from "../../iteration/traced-step.js";
import type { TimeLimit } from "../../median/solve-rows.js";
import { type Doubles, moved } from "../../numbers/linear-algebra.js";
import { pointOf, toNumbers } from "../../numbers/point.js";
import { numeral } from "../../text.js";
import { ifDoublesHold } from "../orbit-study.js";
import type { Study } from "../study.js";
import type { Figure } from "./figures.js";
import { INNER_HEIGHT, INNER_WIDTH, type PlotFrame, pointAt } from "./frame.js";
import { distanceTo, separation, spread } from "./geometry.js";
import type { Scene } from "./scene.js";
import { AREAS, type AreaName, styleOf } from "./symbols.js";
import { drawView } from "./view-plot.js";

/** In pixels. The fine grid is for when the starts of the coarse one do not all end alike. */
const CELL = { coarse: 20, fine: 6 };
const STEPS = { first: 20_000, others: 300 };
/**
 * As shares of the frame's width: states that count as one, a point that counts as the optimum, a state so near an
 * attractor that it need be followed no further, and far off.
 */
const NEAR = { same: 1e-11, optimum: 1e-6, captured: 1e-4, far: 1e12 };
const MOST_REMEMBERED = 16;

/** For a whole orbit in the plane: the figure, or why it is missing. */
export function basinFigure(
  study: Study,
  scene: Scene,
  frame: PlotFrame,
  inTime: TimeLimit,
): Figure | string | undefined {
  const [orbit] = study.orbits;
  if (study.problem.dimension !== 2 || !orbit?.document) return undefined;
  const computation = ifDoublesHold(study.problem, orbit.iteration, orbit.points[0]);
  const missing = (why: string): string => `Where each start ends, since ${why}.`;
  if (!computation) return missing("doubles cannot hold this problem");
  if (orbit.document.reason === READS_COUNT) return missing("the map's step reads k");
  return inTime(() => drawBasins(study, scene, frame, computation)) ?? missing("time ran out");
}

interface Cell {
  readonly area: AreaName;
  readonly low: Doubles;
  readonly top: Doubles;
}

function drawBasins(study: Study, scene: Scene, frame: PlotFrame, computation: InDoubles): Figure {
  const { origin, exponent } = scene.scale;
  const [{ points, map }] = study.orbits;
  const endOf = endFinder(study, computation, spread(frame[0]) * 10 ** exponent);
  // A slow orbit must be followed far just once.
  endOf(toNumbers(points[0]), STEPS.first);

  const byArea = (side: number): [AreaName, Cell[]][] => {
    const [columns, rows] = [INNER_WIDTH, INNER_HEIGHT].map((length) => Math.round(length / side));
    const cells = cross(range(rows), range(columns), (row, column) => {
      const at = (across: number, up: number): Doubles =>
        pointAt(frame, [(column + across) / columns, (row + up) / rows]);
      // Off the middle of the cell, which may lie on a line of symmetry.
      const start = moved(toNumbers(origin), 10 ** exponent, at(0.493, 0.511));
      return { area: endOf(start, STEPS.others), low: at(0, 0), top: at(1, 1) };
    });
    return groups(cells, ({ area }) => area);
  };
  const coarse = byArea(CELL.coarse);
  const areas = coarse.length === 1 ? coarse : byArea(CELL.fine);

  const marks = areas.map(([area, cells]) =>
    Plot.rect(rectanglesOf(cells), { x1: "0", y1: "1", x2: "2", y2: "3", ...styleOf(area) }),
  );
  const meanings = Object.fromEntries(
    areas.map(([area, { length }]) => [area, `${AREAS[area][0]} (${numeral(length)})`]),
  );
  const view = { ...scene.views.main, title: "Where each start ends, computed in doubles" };
  const count = numeral(sum(areas, ([, cells]) => cells.length));
  return {
    ...drawView(scene, view, { frame, marks, meanings }),
    caption: `This is not proved. Each of ${count} cells shows one start, followed for up to ${STEPS.others} steps of ${map}.`,
  };
}

/** Neighbours in a row are one rectangle, which keeps the file small. */
function rectanglesOf(cells: readonly Cell[]): Doubles[] {
  const rectangles: number[][] = [];
  for (const { low, top } of cells) {
    const last = rectangles.at(-1);
    if (last?.[1] === low[1] && last[2] === low[0]) last[2] = top[0];
    else rectangles.push([...low, ...top]);
  }
  return rectangles;
}

function endFinder(
  study: Study,
  { begin, onDoubles }: InDoubles,
  width: number,
): (start: Doubles, steps: number) => AreaName {
  const optima = study.optima.map(toNumbers);
  /** The limit or the cycle of the orbit that was proved. */
  const own = study.orbits[0].attractor?.map(toNumbers) ?? [];
  const attractors: { state: Doubles; end: AreaName }[] = [];
  const captor = (state: Doubles) =>
    attractors.find((known) => separation(known.state, state) < NEAR.captured * width);

  function nameOf(state: Doubles, next: Doubles): AreaName {
    const x = state.slice(0, 2);
    const toOwn = Math.min(...own.map((point) => separation(point, x)));
    if (separation(state, next) > NEAR.optimum * width)
      return own.length > 1 && toOwn < NEAR.captured * width ? "cycles" : "cyclesElsewhere";
    const toOptimum = optima.length > 0 ? distanceTo(optima, x) : Infinity;
    const isOwnApart =
      own.length === 1 && optima.length > 0 && distanceTo(optima, own[0]) > NEAR.same * width;
    // A limit that is proved not to be optimal can be nearer to the optimum than a picture can tell.
    return toOptimum < NEAR.optimum * width && !(isOwnApart && toOwn < toOptimum) ? "arrives" : "settles";
  }

  return (start, steps) => {
    try {
      const first = toNumbers(begin(pointOf(start)));
      const step = (state: number[], count: number): number[] | "overflows" => {
        const next = onDoubles(state, count);
        return next && separation(next, first) < NEAR.far * width ? next : "overflows";
      };
      const isSame = (a: Doubles, b: Doubles): boolean => separation(a, b) <= NEAR.same * width;
      const ending = iterate(
        first,
        { step, isSame, hasArrived: (state) => captor(state) !== undefined },
        steps,
      );
      if (ending.end !== "repeats")
        return captor(ending.state)?.end ?? (ending.end === "overflows" ? "escapes" : "wanders");
      const end = nameOf(ending.state, ending.next);
      if (attractors.length < MOST_REMEMBERED) attractors.push({ state: ending.state, end });
      return end;
    } catch {
      return "breaks";
    }
  };
}
