/**
 * A map of where each start in the plane ends. The frame is cut into cells, and one start in each is followed in
 * doubles until it repeats, runs off, or comes near an end that is known already. It proves nothing.
 */

import * as Plot from "@observablehq/plot";
import { range } from "d3-array";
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
import { distanceTo, separation } from "./geometry.js";
import type { Scene } from "./scene.js";
import { optimalPlaces } from "./study-scene.js";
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

function drawBasins(study: Study, scene: Scene, frame: PlotFrame, computation: InDoubles): Figure {
  const { origin, exponent } = scene.scale;
  const inFile = (point: Doubles): number[] => moved(toNumbers(origin), 10 ** exponent, point);
  const width = (frame.x[1] - frame.x[0]) * 10 ** exponent;
  const ends = {
    optima: optimalPlaces(study, scene.scale).map(inFile),
    own: study.orbits[0].attractor?.map(toNumbers) ?? [],
  };
  const endOf = endFinder(computation, width, ends);
  // A slow orbit must be followed far just once.
  endOf(toNumbers(study.orbits[0].points[0]), STEPS.first);

  const gridOf = (side: number) => {
    const [columns, rows] = [INNER_WIDTH, INNER_HEIGHT].map((length) => Math.round(length / side));
    const inCell = (cell: number, across: number, up = across): Doubles =>
      pointAt(frame, [((cell % columns) + across) / columns, (Math.floor(cell / columns) + up) / rows]);
    // Off the middle of the cell, which may lie on a line of symmetry.
    const cells = range(columns * rows).map((cell) =>
      endOf(inFile(inCell(cell, 0.493, 0.511)), STEPS.others),
    );
    return { columns, inCell, cells };
  };
  const coarse = gridOf(CELL.coarse);
  const { columns, inCell, cells } = new Set(coarse.cells).size === 1 ? coarse : gridOf(CELL.fine);

  // Neighbours in a row that end alike are one rectangle, which keeps the file small.
  const firsts = [...cells.keys()].filter((cell) => cell % columns === 0 || cells[cell] !== cells[cell - 1]);
  const corners = firsts.map((cell, run) => [
    ...inCell(cell, 0),
    ...inCell((firsts[run + 1] ?? cells.length) - 1, 1),
  ]);
  const areas = [...new Set(cells)];
  const marks = areas.map((area) =>
    Plot.rect(
      corners.filter((_, run) => cells[firsts[run]] === area),
      { x1: "0", y1: "1", x2: "2", y2: "3", ...styleOf(area) },
    ),
  );
  const meanings = areas.map((area) => [
    area,
    `${AREAS[area][0]} (${numeral(cells.filter((end) => end === area).length)})`,
  ]);
  const lines = scene.lines.filter(({ symbol }) => symbol === "cycle" || symbol === "optima");
  const view = { ...scene.views.main, title: "Where each start ends, computed in doubles" };
  const figure = drawView({ ...scene, lines }, view, { frame, marks });
  return {
    ...figure,
    key: { ...Object.fromEntries(meanings), ...figure.key },
    caption: [
      "This is not proved.",
      `Each of ${numeral(cells.length)} cells shows one start, followed for up to ${STEPS.others} steps of ${study.orbits[0].map}.`,
    ],
  };
}

/** `own` is the limit or the cycle of the orbit that was proved. */
function endFinder(
  { begin, onDoubles }: InDoubles,
  width: number,
  { optima, own }: { readonly optima: readonly Doubles[]; readonly own: readonly Doubles[] },
): (start: Doubles, steps: number) => AreaName {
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
