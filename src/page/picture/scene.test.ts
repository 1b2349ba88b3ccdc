import { expect, test } from "vitest";
import { affineHull } from "../../problem/affine-hull.js";
import { problemOf } from "../../testing/cases.js";
import { Scene, viewsIn } from "./scene.js";

function viewsComparing(gap) {
  const problem = problemOf([
    [0, 0],
    [4, 0],
    [0, 3],
  ]);
  const scene = new Scene({ problem, hull: affineHull(problem), names: [], optima: [] });
  scene.compared = {
    title: "Close to the answer",
    zoom: 6,
    points: [
      [1, 1],
      [1 + gap, 1],
    ],
  };
  return viewsIn(scene).map(({ title, note }) => `${title}.${note ?? ""}`);
}

test.each([
  [1, ["The plane."]],
  [1e-7, ["The plane.", "Close to the answer."]],
  [1e-14, ["The plane. Close to the answer, some points are too near to draw apart."]],
  [0, ["The plane."]],
])("points that are %s apart can be seen apart, or the caption says why not", (gap, views) => {
  expect(viewsComparing(gap)).toEqual(views);
});
