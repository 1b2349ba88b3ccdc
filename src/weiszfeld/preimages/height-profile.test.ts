import { describe, expect, test } from "vitest";
import { referenceCases } from "../../testing/cases.js";
import { heightProfile } from "./height-profile.js";

const cases = referenceCases("preimages");
const named = (name) => cases.find((entry) => entry.name === name);
const profileOf = ({ points, weights, target }) => heightProfile(points, weights, target);
const onBoundary = ["extreme anchor", "anchor on an edge"];

describe("heightProfile", () => {
  test.each(cases.filter(({ name }) => !onBoundary.includes(name)))("finds the solutions: $name", (entry) => {
    const { zeros } = profileOf(entry);
    expect(zeros.map(({ point }) => point)).toEqual(
      entry.solutions.map((point) => point.map((value) => expect.closeTo(Number(value), 5))),
    );
  });

  test("has no curve for a target that is not strictly inside the hull", () => {
    for (const name of onBoundary) expect(profileOf(named(name))).toBeUndefined();
    expect(profileOf({ ...named("Kuhn's trap"), target: [100, 3] })).toBeUndefined();
    expect(profileOf({ ...named("Example 1"), target: [0, 0, 1] })).toBeUndefined();
    expect(heightProfile([[1, 2]], [1], [1, 2])).toBeUndefined();
  });

  test("gives Example 1's h(t) = 1/18 − t", () => {
    const { samples } = profileOf(named("Example 1"));
    expect(samples.length).toBeGreaterThan(50);
    for (const { t, h } of samples.filter(({ t }) => t < 1e3)) expect(h).toBeCloseTo(1 / 18 - t, 6);
  });

  test("is negative in Example 2 exactly for 1 < t < 16", () => {
    const { samples, zeros } = profileOf(named("Example 2"));
    const others = samples.filter((sample) => !zeros.some(({ t }) => t === sample.t));
    expect(others.map(({ relative }) => relative < 0)).toEqual(others.map(({ t }) => t > 1 && t < 16));
  });

  test.each([1e-120, 1e120])("does not depend on the scale, here %d", (scale) => {
    const { points, weights, target } = named("six solutions");
    const scaled = (values) => values.map((value) => value * scale);
    expect(heightProfile(points.map(scaled), scaled(weights), target).zeros).toHaveLength(6);
  });
});
