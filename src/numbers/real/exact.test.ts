/** The exact test, with the field and the tower beneath it. */
import Decimal from "decimal.js";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { workDone } from "../meter.js";
import { Rational } from "../rational.js";
import { ALGEBRAIC, chain, terms, Wide } from "../testing/formulas.js";
import { exactly } from "./exact.js";
import { apply, given } from "./graph.js";
import { OpenQuestion } from "./outcomes.js";
import { enclosedReal, Real, real } from "./real.js";
import { Tower } from "./tower.js";
import { sum, vector } from "./vector.js";

const root = (n) => real(n).sqrt();
const cubeRoot = (n) => real(n).pow("1/3");
const isZero = (term, work) => exactly(({ areZero }) => areZero([term.node]), work);
const signOf = (term, work) => exactly((exact) => exact.sign(term.node), work);
/** It has that value, and no form. */
const hidden = (value) => enclosedReal((at) => real(value).enclose(at));
/** Too small for the precisions that the exact test tries first. */
const TINY = "1e-400";

function workOf(action) {
  const before = workDone();
  action();
  return workDone() - before;
}

test("every exact form has the value that decimal.js gives, to 40 digits", () => {
  const small = terms(ALGEBRAIC, 1);
  const lengths = fc.tuple(small, small, small, fc.boolean()).map(([a, b, c, isOnLine]) => {
    const sides = [0, 1].map((i) =>
      (isOnLine ? [a[i], a[i].mul(-3)] : [a[i], b[i]]).map((side) => side.div(c[i].abs().neg().sub(1))),
    );
    const length = Wide.hypot(...sides[1]);
    if (length.lt("1e-50")) return [vector(sides[0]).norm(), length];
    return [
      vector(sides[0]).norm().add(vector(sides[0]).unit().coordinates[1]),
      length.add(sides[1][1].div(length)),
    ];
  });
  fc.assert(
    fc.property(fc.oneof(terms(ALGEBRAIC, 3), lengths), ([term, value]) => {
      const sides = ["-1e-40", "1e-40"].map((slack) =>
        term.sub(value.abs().add(1).mul(slack).add(value).toFixed(55)),
      );
      expect(exactly((exact) => sides.map((side) => exact.sign(side.node)))).toEqual([1, -1]);
    }),
    { numRuns: 200 },
  );
});

/** Two ways to write one number. Most of them differ as polynomials, or hide a root in a root. */
const IDENTITIES = [
  (a, b) => [a.add(b).pow(2), a.pow(2).add(a.mul(b).mul(2)).add(b.pow(2))],
  (a, b) => [a.abs().sqrt().mul(b.abs().sqrt()), a.mul(b).abs().sqrt()],
  (a, b) => [a.pow(2).add(b.pow(2)).sub(a.mul(b).mul(2)).sqrt(), a.max(b).sub(a.min(b))],
  (a, b) => {
    const [p, q] = [a.abs().add(1), b.abs()];
    return [p.sqrt().sub(q.sqrt()), p.sub(q).div(p.sqrt().add(q.sqrt()))];
  },
  (a, b) => {
    const [p, q] = [a.abs(), b.abs()];
    return [p.add(q).add(p.mul(q).sqrt().mul(2)).sqrt(), p.sqrt().add(q.sqrt())];
  },
  (a) => [a.abs().pow("3/2"), a.abs().pow(3).sqrt()],
  (a) => [a.abs().pow("1/3").pow(3), a.abs()],
  (a) => [a.abs().pow(3).pow("1/3"), a.abs()],
  (a, b) => [vector([a, b, a]).norm().pow(2), vector([a, b]).dot(vector([a.mul(2), b]))],
];
const { cubeRoot: _, cube, ...SQUARE } = ALGEBRAIC;
const ties = fc
  .tuple(fc.constantFrom(...IDENTITIES), terms(SQUARE, 2), terms(SQUARE, 1))
  .map(([sides, [a], [b]]) => sides(a, b));
const statuses = (...verdicts) => verdicts.map(({ status }) => status);

test("a planted zero is proved", () => {
  fc.assert(
    fc.property(ties, ([a, b]) => {
      expect(statuses(a.equals(b), a.atMost(b), a.below(b))).toEqual(["holds", "holds", "fails"]);
    }),
    { numRuns: 120 },
  );
});

test("a planted near-zero gets its sign, however small", () => {
  fc.assert(
    fc.property(ties, fc.constantFrom(20, 60, 300, 1400), terms(SQUARE, 1), ([a, b], digits, [c]) => {
      const nudged = b.add(
        c
          .abs()
          .add(1)
          .mul(real("1e-2").pow(digits / 2)),
      );
      expect(statuses(a.equals(nudged), a.below(nudged), nudged.atMost(a))).toEqual([
        "fails",
        "holds",
        "fails",
      ]);
    }),
    { numRuns: 60 },
  );
});

test("a number is not taken for its conjugate", () => {
  // √(a²) + a times √(a²) − a is zero, and a is too small for the first precisions to show which factor is.
  const a = root(2).sub(Decimal.clone({ precision: 400, rounding: Decimal.ROUND_DOWN }).sqrt(2).toString());
  const size = a.pow(2).sqrt();
  expect([isZero(size.add(a)), isZero(size.sub(a))]).toEqual([false, true]);
});

test("a sum of sixty roots cancels against products of them", () => {
  const numbers = Array.from({ length: 60 }, (_, n) => n + 2);
  const products = numbers.map((n) => root(7 * n));
  expect(sum(numbers.map(root)).mul(root(7)).equals(sum(products)).status).toBe("holds");
});

describe("each of these is proved to be zero, and not once it is moved by 1e-400", () => {
  /** `nought` is zero, though its form has three terms. */
  const numbers = () => ({
    x: hidden("-1/3"),
    y: hidden("1/7"),
    nought: root(2).mul(2).add(3).sqrt().sub(root(2)).sub(1),
  });
  test.each(
    Object.entries({
      "a rational cube root": () => cubeRoot(8).sub(2),
      "a product of cube roots": () => cubeRoot(2).mul(cubeRoot(4)).sub(2),
      "the square of one": () => cubeRoot(4).sub(cubeRoot(16).div(cubeRoot(2).pow(2))),
      "a root of degree 5": () => real(32).pow("3/5").sub(8),
      "one of degree 12": () => real(4096).pow("1/12").sub(2),
      "a quotient by a cube root": () => real(2).div(cubeRoot(2)).sub(cubeRoot(2).pow(2)),
      "a root of a quotient by a negative number": ({ x }) =>
        real(-8).div(x.pow(3)).pow("1/3").add(real(2).div(x)),
      "a zero times an unknown": ({ nought }) => nought.mul(hidden("1/3")),
      "the root of a length that is zero": ({ nought }) => vector([nought, nought.mul(root(3))]).norm(),
      "its size": ({ nought }) => nought.abs(),
      "its sign": ({ nought }) => new Real(apply("sign", nought.node)),
      "the sign of a negative number": ({ x }) => new Real(apply("sign", x.node)).add(1),
      "a direction along a negative unknown": ({ x }) =>
        vector([x.mul(3), x.mul(4)])
          .unit()
          .coordinates[0].add("3/5"),
      "a quotient by a length of other numbers": () =>
        real(10)
          .div(vector([3, 4]).norm())
          .sub(2),
      "the lesser of two that are very near": ({ y }) =>
        y
          .add(TINY)
          .min(y)
          .add(y.min(y.add(TINY)))
          .sub(y.mul(2)),
      "exp 0": ({ nought }) => nought.exp().sub(1),
      "log 1": ({ nought }) => nought.add(1).log(),
      "exp of equal numbers": () => root(8).exp().sub(root(2).mul(2).exp()),
      "log of equal numbers": () =>
        real(2).exp().add(root(8).log()).sub(root(2).mul(2).log()).sub(real(2).exp()),
    }),
  )("%s", (_, term) => {
    expect([isZero(term(numbers())), isZero(term(numbers()).add(TINY))]).toEqual([true, false]);
  });

  test.each(
    Object.entries({
      "exp and log of one number": () => real(2).exp().sub(real(2).log()),
      "exp of two numbers": () => real(2).exp().sub(real(3).exp()),
      "exp 1 and 1": () => real(1).exp().sub(1),
      "roots of two degrees": () => cubeRoot(2).sub(real(2).pow("1/5")),
      "a cube root with the wrong sign": () => cubeRoot(8).add(2),
      "three powers of a root, of which two cancel": () => cubeRoot(8).pow(2).sub(4).add(cubeRoot(8)),
      "two unknowns": ({ x, y }) => x.sub(y),
    }),
  )("and never %s, however small their multiple", (_, term) => {
    expect(isZero(term(numbers()).mul(TINY))).toBe(false);
    expect(isZero(term(numbers()).mul(root(2).sub(root(2).toString(200))))).toBe(false);
  });
});

test("a fraction is recognised where the roots and the unknowns cancel", () => {
  const [x, y] = [hidden("1/3"), hidden("1/7")];
  const fractions = [
    root(8).div(root(18)),
    real(1).div(root(2)).mul(root(8)),
    x.add(y).mul(6).div(y.add(x).mul(9)),
    x.mul(y).add(x).div(x).sub(y),
    x.div(x.add(1)).add(real(1).div(x.add(1))),
    x.mul(4).sqrt().div(x.sqrt()),
    vector([x.mul(3), x.mul(4), 0])
      .norm()
      .div(x),
  ];
  expect(fractions.map((term) => `${term.exact()}`)).toEqual(["2/3", "2", "2/3", "1", "1", "2", "5"]);
  expect([root(2), x, real(1).div(x), x.add(1)].map((term) => term.exact())).toEqual(
    Array(4).fill(undefined),
  );
});

test("a divisor cancels as soon as it can, so that forms stay short", () => {
  const [x, y] = [hidden(2), hidden(3)];
  const shapeOf = (term) =>
    exactly((exact) => {
      const { top, bottom } = exact.formOf(term.node);
      return [top.size, bottom.length];
    });
  const both = x.add(y);
  const quotients = [both.mul(3).div(both), x.mul(both).div(x), x.div(both).add(y.div(both)), x.div(both)];
  expect(quotients.map(shapeOf)).toEqual([
    [1, 0],
    [2, 0],
    [1, 0],
    [1, 1],
  ]);
  expect(shapeOf(x.div(root(2)))).toEqual([1, 0]);
  // Through the length, this would be a product of the divisors over itself.
  const direction = vector([x.div(both), y.div(x.add(1))]).unit();
  expect(direction.coordinates.map(shapeOf)).toEqual([
    [2, 1],
    [2, 1],
  ]);
});

test("a length along a rational direction needs no root of an unknown, wherever its zeros stand", () => {
  const x = hidden(2);
  const length = vector([0, x.mul(3), x.mul(4)]).norm();
  expect(`${length.div(x).exact()}`).toBe("5");
});

test("a sign that intervals cannot show, and no form settles, is no answer", () => {
  expect([signOf(hidden("1/3").sub("1/3")), signOf(hidden("1/3").sub("1/3").add(TINY))]).toEqual([
    undefined,
    1,
  ]);
});

test("all the numbers must be zero", () => {
  expect(exactly(({ areZero }) => areZero([real(0).node, real(1).node]))).toBe(false);
});

test("a source is defined once, and only when it is needed", () => {
  const define = vi.fn((areZero) =>
    areZero([root(4).sub(2).node]) ? [root(2).node, root(8).node] : undefined,
  );
  const [a, b] = given(2, { enclose: (at) => vector([root(2), root(8)]).enclose(at), define }).map(
    (node) => new Real(node),
  );
  expect([a.below(b).status, define.mock.calls.length]).toEqual(["holds", 0]);
  expect([`${a.mul(b).exact()}`, define.mock.calls.length]).toEqual(["4", 1]);
});

test("a rewriting puts another node, or an unknown, in a node's place", () => {
  const [x, three] = [hidden(3), real(3)];
  const within = (rewrite, term) => exactly((exact) => `${exact.rational(term.node)}`, 1000, rewrite);
  expect(within((node) => (node === x.node ? three.node : undefined), x.add(1))).toBe("4");
  expect(within((node) => (node === three.node ? "unknown" : undefined), three.add(1))).toBe("undefined");
  // A direction is then a quotient like any other, so that its length can be rewritten.
  const v = vector([x, 4]);
  const known = (node) => (node === v.norm().node ? real(5).node : undefined);
  expect(within(known, v.unit().coordinates[1])).toBe("4/5");
});

test("an error in a source is not taken for a lack of work", () => {
  const [node] = given(1, { enclose: (at) => [at.one], define: () => real("one") });
  for (const _ of [1, 2]) expect(() => new Real(node).exact()).toThrow(/one/);
});

test("a source that cannot decide its definition is an unknown, and more bits still settle a near tie", () => {
  const define = () => {
    throw new OpenQuestion("a point is too near an anchor to tell");
  };
  const near = root(2).add(real("1/2").pow(300));
  const open = new Real(given(1, { enclose: (at) => [near.enclose(at)], define })[0]);
  expect(open.equals(root(2)).status).toBe("fails");
  expect(open.add(open).equals(open.mul(2)).status).toBe("holds");
  expect(open.exact()).toBeUndefined();
});

describe("the work allowed", () => {
  const unknowns = (count) => Array.from({ length: count }, (_, i) => hidden(i + 1));
  /** Far too large to write out. */
  const huge = () => sum(unknowns(8)).pow(64);
  const primes = Array.from({ length: 2500 }, (_, n) => n + 2).filter((n, _, all) =>
    all.every((d) => d * d > n || n % d),
  );

  test("counts the length of a sum that grows, though each of its terms is short", () => {
    // In (Σ c_i x^i)(Σ x^j), a coefficient is the sum of up to 60 of the c_i, and its denominator their product.
    const sizes = primes.slice(-60).map((p) => BigInt(p) ** 4n);
    const costs = [(size) => Rational.of(size), (size) => Rational.of(1n, size)].map((coefficientOf) => {
      const tower = new Tower(1e6);
      const [x] = tower.unknown(hidden(1).node).keys();
      const series = (coefficients) => new Map(coefficients.map((c, i) => [x.repeat(i), c]));
      tower.times(series(sizes.map(coefficientOf)), series(sizes.map(() => Rational.ONE)));
      const product = 1e6 - tower.work;
      tower.sum(sizes.map((size) => series([coefficientOf(size)])));
      return [product, 1e6 - tower.work - product];
    });
    // A sum is about 20 terms of twice 45 bits long on average, and a unit of work is 1,024 bits.
    expect(costs[1][0] - costs[0][0]).toBeGreaterThan(60 * 60);
    expect(costs[1][1] - costs[0][1]).toBeGreaterThan(60);
  });

  test.each(
    Object.entries({
      "many terms": huge,
      "a long coefficient": () => real(3).pow(2 ** 50),
      "a long monomial": () => hidden(1).pow(2 ** 50),
      "a divisor of many factors": () =>
        real(1)
          .div(root(2).add(1))
          .pow(2 ** 50),
      "a divisor that grows by one factor at a time": () => chain(400, real(1), (x) => x.div(root(2).add(1))),
      "a sum that grows by one term at a time": () => unknowns(400).reduce((total, next) => total.add(next)),
      "many roots": () => sum(primes.map(root)),
    }),
  )("runs out on %s", (_, term) => {
    expect(isZero(term(), 5000)).toBeUndefined();
  });

  test("is added to the work done, as far as it was spent", () => {
    const [large, small] = [huge(), real(2).mul(3)];
    expect(
      [large, small].map((term) => workOf(() => exactly((exact) => exact.formOf(term.node), 500))),
    ).toEqual([500, 2]);
  });

  test("is not spent again on a term for which it was too little, unless there is more", () => {
    const term = sum(unknowns(4)).pow(8);
    const spent = (work) => workOf(() => exactly((exact) => exact.formOf(term.add(1).node), work));
    expect([spent(100), spent(100), spent(105), spent(200)]).toEqual([100, 0, 0, 200]);
  });

  test("is not held against a term if a rewriting spent it", () => {
    const term = real(1).add(2);
    expect(
      exactly(
        (exact) => exact.formOf(term.node),
        100,
        (node) => (node === term.node ? huge().node : undefined),
      ),
    ).toBeUndefined();
    expect(isZero(term.sub(3), 100)).toBe(true);
  });

  test.each(
    Object.entries({
      "a zero factor": (large) => large.mul(root(4).sub(2)),
      "one on the left": (large) => root(4).sub(2).mul(large),
      "a zero numerator": (large) => root(4).sub(2).div(large),
      "a number less itself": (large) => large.sub(large),
      "the lesser of two": (large) => large.min(0).add(real(0).min(large)),
    }),
  )("is spared by %s", (_, term) => {
    expect(isZero(term(huge()), 100)).toBe(true);
  });
});
