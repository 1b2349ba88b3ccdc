/** An expansion is an identity, so each is compared with the same formula on plain numbers, at one value of t. */
import { describe, expect, test } from "vitest";
import { real, vector } from "../claim/index.js";
import { apply, translation, variables, ZERO } from "../numbers/real/graph.js";
import { Real } from "../numbers/real/real.js";
import { provesZero } from "./at-optimum.js";
import { Expander, NO_EXPANSION } from "./expansion.js";

const T = real("1/8");

/** Of a formula in a = t(2 + 3t), b = 5 − 7t and z = 0. */
function expanded(formula) {
  const expander = new Expander(T.node, (lead) => provesZero([lead]));
  const inputs = variables([T.mul(T.mul(3).add(2)).node, real(5).sub(T.mul(7)).node, ZERO]);
  const parts = [
    expander.of(1, real(2).node, real(3).node),
    expander.of(0, real(5).node, real(-7).node),
    expander.reduced(0, ZERO),
  ];
  const plain = formula(...inputs.map((node) => new Real(node)));
  const expand = translation(
    inputs,
    parts,
    (node) => expander.reduced(0, node),
    (node, operands) => expander.operate(node, operands),
  );
  return { plain, ...expand(plain.node) };
}

const agree = (a, b) => a.sub(b).abs().below("1e-60").isTrue();
const unguarded = (operation, ...operands) => new Real(apply(operation, ...operands.map(({ node }) => node)));

describe.each([
  ["a + b", (a, b) => a.add(b), 0, 5],
  ["a³ + b", (a, b) => a.pow(3).add(b), 0, 5],
  ["b − 5, whose lead cancels", (_, b) => b.sub(5), 1, -7],
  ["7a + 2(b − 5), whose lead cancels twice", (a, b) => a.mul(7).add(b.sub(5).mul(2)), 2, 21],
  ["−a", (a) => a.neg(), 1, -2],
  ["ab", (a, b) => a.mul(b), 1, 10],
  ["a/b", (a, b) => a.div(b), 1, "2/5"],
  ["b/a²", (a, b) => b.div(a.pow(2)), -2, "5/4"],
  ["|b − 5|", (_, b) => b.sub(5).abs(), 1, 7],
  ["‖(7a, 48(5 − b)/7)‖", (a, b) => vector([a.mul(7), real(5).sub(b).mul("48/7")]).norm(), 1, 50],
  ["‖(a, 0)‖", (a, _, z) => vector([a, z]).norm(), 1, 2],
  ["√(5a²b)", (a, b) => a.pow(2).mul(b).mul(5).sqrt(), 1, 10],
  ["the least of a and 2a", (a) => a.min(a.mul(2)), 1, 2],
  ["the least of b and 6", (_, b) => b.min(6), 0, 5],
  ["the sign of −a", (a) => unguarded("sign", a.neg()), 0, -1],
  ["a⁶⁴", (a) => a.pow(64), 64, real(2).pow(64)],
  ["a − 0", (a, _, z) => a.sub(z), 1, 2],
  ["∛(a³b)", (a, b) => a.pow(3).mul(b).pow("1/3"), 1],
  ["exp a", (a) => a.exp(), 0],
  ["exp b", (_, b) => b.exp(), 0],
  ["log b", (_, b) => b.log(), 0],
])("%s", (_, formula, order, lead) => {
  test("is t^order × (lead + t·rest)", () => {
    const found = expanded(formula);
    const sum = new Real(found.lead).add(T.mul(new Real(found.rest)));
    expect(found.order).toBe(order);
    expect([sum, new Real(found.whole)].map((x) => agree(x.mul(T.pow(order)), found.plain))).toEqual([
      true,
      true,
    ]);
    if (lead) expect(agree(new Real(found.lead), lead)).toBe(true);
  });
});

test.each([
  ["0·a", (a, _, z) => z.mul(a)],
  ["a·0", (a, _, z) => a.mul(z)],
  ["0/a", (a, _, z) => z.div(a)],
  ["‖(0, 0)‖", (_a, _b, z) => vector([z, z]).norm()],
  ["b − b", (_, b) => b.mul(3).sub(b.add(b).add(b))],
])("%s vanishes to every order, and so adds nothing to a sum", (_, formula) => {
  expect(expanded(formula).order).toBe(Infinity);
  expect(expanded((a, b, z) => formula(a, b, z).add(a.pow(5))).order).toBe(5);
});

test.each([
  ["√a", (a) => a.sqrt()],
  ["∛(a²)", (a) => a.pow(2).pow("1/3")],
  ["log a", (a) => a.log()],
  ["log(1/a)", (a) => real(1).div(a).log()],
  ["exp(1/a)", (a) => real(1).div(a).exp()],
  ["a/0", (a, _, z) => unguarded("div", a, z)],
  ["exp 0, whose order is no power of t", (_a, _b, z) => unguarded("exp", z)],
  ["a⁶⁵, which is too long", (a) => a.pow(65)],
])("%s has no expansion", async (_, formula) => {
  await expect(async () => expanded(formula)).rejects.toBe(NO_EXPANSION);
});

test("a cube root divides the order of an expansion by three", () => {
  const expander = new Expander(real("1/8").node, () => false);
  expect(expander.root(expander.of(6, real(27).node), 3).order).toBe(2);
});
