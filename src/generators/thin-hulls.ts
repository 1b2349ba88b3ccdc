/**
 * k + 2 anchors, very close to a hyperplane, for which T(x) = 0 has as many as 2k + 2 solutions.
 *
 * 1. T(x) = 0 exactly when the numbers w_j/d_j give the anchors the mean 0. With k + 2 anchors, all such numbers lie
 *    on one line, up to a factor: c_j(s) = α_j (1 + sρ_j).
 * 2. Flatten the anchors into the hyperplane. They then have one relation λ that cancels 1, their coordinates and their
 *    squared lengths, and some point has the distances w_j/c_j(s) only if Σ λ_j w_j²/c_j(s)² = 0.
 * 3. That is linear in the w_j², so they can put k + 1 roots where we like. For roots near s = 0 they come out positive
 *    if λ is the divided difference at the ρ_j, and the anchors are chosen to make it so.
 * 4. Each root whose point is real gives two solutions, one on either side of the hyperplane. They survive when the
 *    anchors get back a thickness that is small enough.
 */
import { InputError } from "../input-error.js";
import { decade, powerOfTen } from "../numbers/decimal.js";
import { Span } from "../numbers/echelon.js";
import { floorSqrt } from "../numbers/integers.js";
import {
  dot,
  maxNorm,
  minus,
  origin,
  type Point,
  plus,
  squaredNorm,
  sumNorm,
  times,
} from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { type Case, caseOf, type RawCase } from "./case.js";
import { CaseArbitrary } from "./case-arbitrary.js";
import type { Draw, Size } from "./draw.js";

/** Each further dimension adds about four digits to the integers, and triples the time of a count. */
const MOST_DIMENSIONS = 4;

const { ONE } = Rational;

/** Steps 1 and 2. Each list has an entry for every anchor. */
interface Layout {
  readonly alpha: Point;
  readonly rho: Point;
  readonly lambda: Point;
  /** The k − 1 flat coordinates. */
  readonly axes: readonly Point[];
  readonly heights: Point;
}

/** A problem in R^k, k ≥ 2, where the start has at least 2·`pairs` preimages. `pairs` is at most k + 1. */
export function thinHull(draw: Draw, k: number, pairs: number): RawCase {
  return draw.until(() => {
    const layout = layoutOf(draw, k);
    // Roots that are closer together work more often, but cost more digits.
    for (let parts = draw.integer(4, 12) * k; layout && parts < 1_000 * k; parts *= 4) {
      const [above, below] = [Rational.of(1, parts), Rational.of(-1, parts)];
      const raw = withRoots(layout, pairs, above) ?? withRoots(layout, pairs, below);
      if (raw) return raw;
    }
    return undefined;
  });
}

/** Steps 3 and 4. */
function withRoots(
  { alpha, rho, lambda, axes, heights }: Layout,
  pairs: number,
  spacing: Rational,
): RawCase | undefined {
  const k = axes.length + 1;
  const termsAt = (s: Rational): Point => rho.map((rate) => ONE.add(s.mul(rate)).pow(-2));
  // The point is real on one side of about s = (k + 2)/2 times the roots' mean. `pairs` roots go on that side.
  const first = Rational.of(2 * pairs - k - 1, k).sub(Rational.of(k, 2));
  const roots = Array.from({ length: k + 1 }, (_, i) => first.add(Rational.of(i)).mul(spacing));
  const factors = normalTo(roots.map(termsAt));
  // The (w_j/α_j)².
  const relative = factors.map((factor, j) => factor.div(lambda[j]).div(factors[0].div(lambda[0])));
  const isReal = (s: Rational): boolean =>
    isWellOffFlat(
      axes,
      termsAt(s).map((term, j) => term.mul(relative[j])),
    );
  if (relative.some((square) => square.sign() <= 0) || !roots.slice(0, pairs).every(isReal)) return undefined;

  // Thickness and rounding must disturb the sum of step 2 by less than it swings between its roots.
  const swings = roots.map((s) => dot(factors, termsAt(s.add(spacing.div(Rational.of(2))))).abs());
  const fine = powerOfTen(3 + decade(sumNorm(factors).div(swings.reduce((a, b) => a.min(b)))));
  const columns = [...axes.map((axis) => times(axis, fine.pow(2))), times(heights, fine)];
  return {
    points: alpha.map((_, j) => columns.map((column) => Rational.of(column[j].round()))),
    weights: relative.map((square, j) =>
      Rational.of(floorSqrt(square.mul(alpha[j].mul(fine).pow(2)).floor())),
    ),
    start: origin(k),
  };
}

function layoutOf(draw: Draw, k: number): Layout | undefined {
  const nodes = draw.list(k + 2, (j) => Rational.of(4 * j + draw.integer(0, 2)));
  const [ones, line, ...higher] = orthogonalPolynomials(nodes);
  // It cancels every polynomial of degree up to k, and so the coordinates.
  const lambda = higher[k - 1];
  const plain = higher.slice(0, -1).map((axis) => times(axis, Rational.of(draw.integer(2, 8), 8)));

  // A shear makes it cancel the squared lengths too. It is linear, since λ cancels the square of a line.
  const last = plain[k - 2];
  const shear = dot(lambda, squaresOf(plain)).div(
    dot(
      lambda,
      last.map((value, j) => value.mul(line[j])),
    ),
  );
  const sheared = plain.with(-1, minus(last, times(line, shear.div(Rational.of(2)))));

  // α ρ must be a relation between the anchors, so one of those must change sign only once.
  const relation = normalTo([ones, lambda, ...sheared]);
  const turn = relation.findIndex((entry) => entry.sign() !== relation[0].sign());
  const rho = unit(
    nodes.map((node) =>
      node
        .add(node)
        .sub(nodes[turn - 1])
        .sub(nodes[turn]),
    ),
  );
  const alpha = unit(relation.map((entry, j) => entry.div(rho[j]).div(relation[0].div(rho[0]))));
  if (alpha.some((share) => share.compare(Rational.of(1, 20)) < 0)) return undefined;

  const axes = sheared.map((axis) => minus(axis, times(ones, dot(alpha, axis).div(dot(alpha, ones)))));
  return { alpha, rho, lambda, axes, heights: normalTo([alpha, relation, ...axes]) };
}

/** Their values at the nodes, for the degrees from 0 up. */
function orthogonalPolynomials(nodes: Point): Point[] {
  const found: Point[] = [nodes.map(() => ONE)];
  while (found.length < nodes.length) {
    const raised: Point = found[found.length - 1].map((value, j) => value.mul(nodes[j]));
    found.push(
      unit(found.reduce((rest, p) => minus(rest, times(p, dot(rest, p).div(squaredNorm(p)))), raised)),
    );
  }
  return found;
}

/** Whether a point has squared distances in these proportions, and lies at more than 30° from the flat. */
function isWellOffFlat(axes: readonly Point[], distances: Point): boolean {
  const squares = squaresOf(axes);
  // scale·distance_j = ‖b_j‖² + t − 2 u·b_j, where t is the point's squared length and u its foot.
  const [lead, ...rest] = normalTo(
    distances.map((distance, j) => [squares[j], distance.neg(), ONE, ...axes.map((axis) => axis[j])]),
  );
  if (lead.isZero()) return false;
  const [scale, t, ...twiceFoot] = times(rest, lead.inverse());
  return scale.sign() > 0 && squaredNorm(twiceFoot).compare(t.mul(Rational.of(3))) < 0;
}

const squaresOf = (axes: readonly Point[]): Point =>
  axes.map((axis): Point => axis.map((value) => value.pow(2))).reduce(plus);

const unit = (vector: Point): Point => times(vector, maxNorm(vector).inverse());

function normalTo(vectors: readonly Point[]): Point {
  const span = new Span();
  for (const vector of vectors) span.add(vector);
  return unit(span.normals(vectors[0].length)[0]);
}

/** Drops the last digits of all the weights, or of all the values on some axes. Other changes lose solutions. */
function* dropDigits({ problem: { anchors, weights }, start }: Case): Generator<Case> {
  const axes = [...start.keys()];
  for (const digits of [8, 4, 2, 1]) {
    const cut = (value: Rational): Rational => Rational.of(value.div(powerOfTen(digits)).round());
    for (const chosen of [axes, axes.slice(0, -1)]) {
      const move = (point: Point): Point =>
        point.map((value, axis) => (chosen.includes(axis) ? cut(value) : value));
      yield caseOf({ points: anchors.map(move), weights, start: move(start) });
    }
    yield caseOf({ points: anchors, weights: weights.map((weight) => cut(weight).max(ONE)), start });
  }
}

/** Thin hulls whose start is the target, with from 2 to 2k + 2 preimages each, and more often many. */
export function thinHullCases(size: Size): CaseArbitrary {
  const least = Math.max(2, size.minDimension);
  const most = Math.min(size.maxDimension, size.maxAnchors - 2, Math.max(least, MOST_DIMENSIONS));
  if (most < least) throw new InputError(`a thin hull needs ${least} dimensions and ${least + 2} anchors`);
  const recipe = (draw: Draw): Case => {
    const k = draw.smallish(least, most);
    return caseOf(thinHull(draw, k, k + 2 - draw.smallish(1, k + 1)), ["thin hull"]);
  };
  return new CaseArbitrary([recipe], size, [dropDigits]);
}
