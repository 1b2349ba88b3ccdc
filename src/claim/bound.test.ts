import { expect, test } from "vitest";
import { caseFromJson } from "../engine/fixture.js";
import { OpenQuestion } from "../numbers/real/outcomes.js";
import { enclosedReal, real } from "../numbers/real/real.js";
import { bound } from "./bound.js";
import { judge } from "./judgement.js";
import { shipped } from "./subject.js";

function boundsOf(value) {
  const asked = bound({ id: "b", statement: "How large?", maximise: () => value });
  const anyCase = caseFromJson({ points: [["0"], ["1"]], weights: ["1", "1"], start: ["2"] });
  return judge(asked, anyCase, shipped).value.bounds();
}

test("a round value is written exactly", () => {
  expect(boundsOf(real(2).sqrt().mul(real(2).sqrt()))).toEqual({ lower: "2", upper: "2" });
});

test("a value keeps its bounds when it cannot be decided whether it is round", () => {
  const inDoublesOnly = enclosedReal((at) => {
    if (at.bits > 53) throw new OpenQuestion("no enclosure with more bits");
    return real(2).sqrt().mul(real(2).sqrt()).enclose(at);
  });
  expect(boundsOf(inDoublesOnly)).toEqual({ lower: "1.999999999", upper: "2.000000001" });
});
