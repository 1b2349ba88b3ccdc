import {
  type CaseTerms,
  type Family,
  generators,
  max,
  real,
  type Terms,
  type Vector,
  vector,
} from "weiszfeld-check/claim";

// A change of view that a case's parameters stand for: two reflections, a scaling, a shift, and a new order.

const PATTERN = 7;

/** Factors for lengths and for weights, then a pattern that is repeated to fill vectors of any dimension. */
export function withSimilarity(cases: Family): Family {
  return generators.withParameters(cases, (draw) => [
    ...draw.list(2, () => real(draw.fraction()).mul(`1e${draw.oneIn(4) ? draw.integer(-30, 30) : 1}`)),
    ...draw.vector(PATTERN, 3),
  ]);
}

export function hasSimilarity({ parameters }: CaseTerms): boolean {
  return parameters.length === 2 + PATTERN && parameters[0].sign() > 0 && parameters[1].sign() > 0;
}

/** The move, and the problem with its anchors moved and in reverse order and its weights scaled. */
export function similarityOf(terms: CaseTerms): { move(point: Vector): Vector; moved: Terms } {
  const { anchors, weights, x, parameters, withAnchors } = terms;
  const [stretch, heavier, ...pattern] = parameters;
  const [first, second, offset] = [0, 2, 4].map((skip) =>
    vector(x.coordinates.map((_, axis) => pattern[(axis + skip) % PATTERN])),
  );
  const spread = max(anchors.flatMap((a) => a.sub(anchors[0]).coordinates.map((side) => side.abs())));
  const shift = offset.scale(spread.exact() ?? spread);
  const mirrors = [first, second]
    .filter((normal) => !normal.isZero().isTrue())
    .map((normal) => [normal, normal.scale(real(2).div(normal.dot(normal)))]);
  const move = (point: Vector): Vector =>
    mirrors
      .reduce((turned, [normal, twice]) => turned.sub(twice.scale(turned.dot(normal))), point)
      .add(shift)
      .scale(stretch);
  return {
    move,
    moved: withAnchors(anchors.map(move).reverse(), weights.map((w) => w.mul(heavier)).reverse()),
  };
}
