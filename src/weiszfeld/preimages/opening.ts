/** The first step of the enumerator, in doubles. It finds where the curve begins, for the sweep to go on from. */
import { doubles } from "../../numbers/double-interval.js";
import { origin } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { findCentre } from "./centre.js";
import { chartAt } from "./chart.js";
import type { Frame } from "./frame.js";
import type { Task } from "./sweep.js";
import { Tube } from "./tube.js";

/**
 * Looks for the curve at t = 0 in doubles. That mostly shows where y is, and spares a linear program: a point of the
 * curve makes y a mean of all the other anchors, and a search that runs away separates y from them.
 */
export function openCurve(frame: Frame): { opening?: Task["opening"]; side?: "interior" | "apart" } {
  const chart = chartAt(frame.at(doubles), { t: Rational.ZERO, u: origin(frame.dimension) }, false);
  const search = chart && findCentre(chart, chart.origin, 1e-3);
  if (!chart || !search?.last) return {};
  const opening = { chart, guess: search.last };
  if (search.centre) return { opening, side: new Tube(chart, search.centre).deviation(0) && "interior" };
  return search.ranAway ? { side: "apart" } : {};
}
