/**
 * A very thin problem, in graded coordinates. Anchor j lies at (b_j, τ·e_j) with τ tiny, and τ is then left out.
 *
 * The flat anchors b_j have a continuum of solutions off their hull: the points (u(t), ±√−h(t)), wherever h(t) < 0.
 * The last coordinate of T(x) = 0 adds one equation, Σ e_j w_j/d_j = 0. That sum is the *lift*. So each simple zero
 * of the lift at which h < 0 gives the thin problem two solutions, one on each side.
 */
import { dot, moveInPlace } from "../../numbers/linear-algebra.js";
import { mapDoubles, perRow, zeroRow } from "../../numbers/packed.js";
import { type CentredProblem, HeightCurve } from "../../weiszfeld/preimages/height-curve.js";

/** The offsets are the b_j. */
export interface ThinProblem extends CentredProblem {
  readonly heights: readonly number[];
}

/** The continuum at one value of t. */
export interface Probe {
  readonly t: number;
  readonly u: readonly number[];
  /** The d_j². */
  readonly q: readonly number[];
  /** The w_j/d_j. */
  readonly shares: readonly number[];
  readonly h: number;
  readonly lift: number;
  /** The size of the lift's terms, times what cancels in their d_j². Rounding errs by about 2⁻⁵³ of it. */
  readonly noise: number;
  /** With these adjoints, the derivatives of the lift and of h need no derivative of u. */
  readonly adjoints: { readonly lift: readonly number[]; readonly h: readonly number[] };
}

/** How much one unit of a step changes each anchor's place and height. It changes a weight by a factor e. */
export interface Units {
  readonly places: readonly number[];
  readonly heights: readonly number[];
}

export class Limit {
  private readonly curve: HeightCurve;

  constructor(readonly centred: ThinProblem) {
    this.curve = new HeightCurve(centred);
  }

  /** `near` is a guess at u(t). */
  probe(t: number, near: readonly number[]): Probe | undefined {
    const { offsets, weights, heights } = this.centred;
    const { curve } = this;
    const found = curve.polished(t, near) ?? curve.polished(t, zeroRow(near.length));
    if (!found) return undefined;
    const { u, q } = found;
    const shares = q.slice();
    const force = zeroRow(u.length);
    let noise = 0;
    for (let j = 0; j < q.length; j++) {
      shares[j] = weights[j] / Math.sqrt(q[j]);
      const stiffness = (heights[j] * shares[j]) / q[j];
      noise += Math.abs(stiffness) * (t + dot(offsets[j], offsets[j]));
      moveInPlace(force, stiffness, offsets[j]);
    }
    const adjoints = { lift: curve.response(force), h: curve.response(u) };
    return { t, u, q, shares, h: dot(u, u) - t, lift: dot(heights, shares), noise, adjoints };
  }

  /** Units in which a step of length 1 changes much at some probe, and no more than that at any. */
  unitsAt(probes: readonly Probe[]): Units {
    const places = perRow(this.centred.offsets, (offset) => dot(offset, offset));
    const heights = places.slice().fill(Infinity);
    for (const { q, shares } of probes) {
      let size = 0;
      for (let j = 0; j < q.length; j++) size += Math.abs(shares[j] * this.centred.heights[j]);
      for (let j = 0; j < q.length; j++) {
        places[j] = Math.min(places[j], q[j]);
        heights[j] = Math.min(heights[j], size / shares[j]);
      }
    }
    return { places: mapDoubles(places, Math.sqrt), heights };
  }

  /**
   * Adds `factor` times the gradient of the lift or of h to `row`, which begins with each anchor's place, weight
   * and height. Returns the derivative by log t.
   */
  addGradient(row: number[], of: "lift" | "h", probe: Probe, units: Units, factor = 1): number {
    const { t, u, q, shares, adjoints } = probe;
    const [adjoint, n] = [adjoints[of], u.length];
    const scale = of === "h" ? 2 * factor : factor;
    let slope = of === "h" ? -factor * t : 0;
    for (let j = 0, at = 0; j < q.length; j++, at += n + 2) {
      const offset = this.centred.offsets[j];
      const share = scale * shares[j];
      const excess = (of === "h" ? 0 : this.centred.heights[j]) - dot(adjoint, offset);
      for (let i = 0; i < n; i++) {
        row[at + i] -= share * (adjoint[i] + (excess * (offset[i] - u[i])) / q[j]) * units.places[j];
      }
      row[at + n] += share * excess;
      if (of === "lift") row[at + n + 1] += share * units.heights[j];
      slope -= (share * excess * t) / (2 * q[j]);
    }
    return slope;
  }
}
