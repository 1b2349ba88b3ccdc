/** Numbers that come from exact ones by arithmetic alone are kept as a centre and a radius. Exact fractions judge them. */
import { expect, test } from "vitest";
import { Draw } from "../generators/draw.js";
import { withBits } from "./big-interval.js";
import { provedSign, widen } from "./interval.js";
import { Rational } from "./rational.js";
import { endsOf, expectAtMost, expectEncloses } from "./testing/assertions.js";

const { ONE, dyadic } = Rational;

function anyFraction(draw) {
  const whole = () =>
    draw
      .list(draw.smallish(1, 24), () => draw.integer(1, 2 ** 30))
      .reduce((n, digit) => (n << 30n) + BigInt(digit), 0n);
  return Rational.of(whole(), draw.oneIn(2) ? 1n : whole()).mul(
    dyadic(BigInt(draw.sign()), draw.integer(-60, 60)),
  );
}

test.each([64, 128, 448])(
  "at %i bits, any formula holds its exact value, however much has cancelled",
  (bits) => {
    const [{ of }, draw] = [withBits(bits), Draw.seeded(`balls ${bits};`)];
    /** The same number, with as many of its bits lost as a sum with a far larger one loses. */
    const blurred = () => {
      const value = draw.oneIn(12) ? Rational.ZERO : anyFraction(draw);
      const large = of(anyFraction(draw)).abs();
      const mask = large
        .div(large)
        .mul(of(dyadic(1n, Math.max(value.roughLog2(), -999) + draw.integer(0, bits + 12))));
      return [value, draw.oneIn(3) ? of(value) : of(value).add(mask).sub(mask)];
    };
    for (let round = 0; round < 400; round++) {
      let [value, x] = blurred();
      for (let depth = 0; depth < 3 && x.isBounded(); depth++) {
        const [other, y] = blurred();
        const operation = draw.pick(["add", "sub", "mul", "div", "min", "max"]);
        if (operation === "div" && other.isZero()) expect(x.div(y).isBounded()).toBe(false);
        else [value, x] = [value[operation](other), x[operation](y)];
        if (!x.isBounded()) break;
        expectAtMost(x.lower(), value);
        expectAtMost(value, x.upper());
        expect([undefined, value.sign()]).toContain(provedSign(x));
        const root = x.abs().sqrt();
        expectAtMost(root.lower().max(Rational.ZERO).pow(2), value.abs());
        expectAtMost(value.abs(), root.upper().pow(2));
      }
    }
  },
);

test("each radius reaches the worst that its operands allow", () => {
  const { of, one } = withBits(128);
  // To add 2^100 and take it away loses all but about 30 bits, and the centre is then off by nearly its whole radius.
  const large = of(dyadic(1n, 100));
  for (let lost = 25; lost < 35; lost++) {
    const value = Rational.of(9)
      .sub(dyadic(1n, -lost - 40))
      .add(dyadic(1n, -lost));
    const x = of(value).add(large).sub(large);
    const results = [
      [x.square(), value.pow(2)],
      [one.div(x), value.inverse()],
      [x.div(of(Rational.of(3))), value.div(Rational.of(3))],
      [x.sqrt().square(), value],
    ];
    for (const [result, exact] of results) expectEncloses(result, exact, 25);
  }
});

test("a result that fits is exact, and another is good to the last bits", () => {
  const { of, ofDouble } = withBits(128);
  const [three, nine, tiny] = [3, 9, 2 ** -100].map(ofDouble);
  const exact = [nine.div(three).mul(three), nine.sqrt().sub(three), three.add(tiny).sub(three).div(tiny)];
  expect(exact.map(endsOf)).toEqual(["9 9", "0 0", "1 1"]);
  const third = Rational.of(1, 3);
  expectEncloses(of(third).sqrt().square().mul(three), ONE, 125);
});

test("what is computed from an interval holds for its ends and its middle too", () => {
  const { of, one } = withBits(128);
  const third = of(Rational.of(1, 3));
  for (const x of [third, third.middle().mul(of(Rational.of(5))), widen(third, of(dyadic(1n, -30)))]) {
    const [square, inverse] = [x.square(), one.div(x)];
    for (const member of [x.lowerEnd(), x.middle(), x.upperEnd()]) {
      const value = member.lower();
      expect(member.upper()).toEqual(value);
      expectEncloses(x.sub(third.middle()), value.sub(third.middle().lower()), 28);
      expectEncloses(square, value.pow(2), 28);
      expectEncloses(inverse, value.inverse(), 24);
    }
  }
});

test("a long chain of sums stays as short as its precision", () => {
  const { of } = withBits(128);
  let x = of(Rational.of(1, 3));
  for (let doublings = 0; doublings < 3000; doublings++) x = x.add(x);
  expectEncloses(x, dyadic(1n, 3000).div(Rational.of(3)), 120);
});
