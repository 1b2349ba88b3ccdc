import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder, weiszfeld } from "../../src/testing/cli.js";

const CLAIMS = `
import { bound, claim, min, numberIn, real } from "weiszfeld-check/claim";
const ratio = ({ anchors, f, optimum }) => min(anchors.map(f)).div(f(optimum));
export const best = bound({ id: "best", statement: "How much worse?", maximise: ratio });
export const near = claim({ id: "near", statement: "Within 1.25.", expected: "holds", check: (terms) => ratio(terms).atMost("1.25") });
export const narrow = claim({
  id: "narrow", statement: "Never there.", expected: "holds", given: { t: numberIn(0, 1) },
  check: ({ t }) => real("1e-5").atMost(t.sub("0.3712").abs()),
});
`;
const FILES = {
  "mine.ts": CLAIMS,
  "octagon.csv": "x,y\n12,5\n12,-5\n-12,5\n-12,-5\n5,12\n5,-12\n-5,12\n-5,-12\n",
  "triangle.json": '{"points": [[0, 0], [4, 0], [1, 3]]}',
};

function project() {
  const cwd = scratchFolder(FILES);
  const run = (line) => weiszfeld(`${line} --claims mine.ts`.split(" "), { cwd });
  return { cwd, run };
}

describe("check", () => {
  test("gives a claim of one's own a short climb, whatever the workers, and its command repeats it", () => {
    const { run } = project();
    const [one, two] = [1, 2].map((workers) =>
      (workers === 1 ? run : project().run)(`check narrow --seed s --json --workers ${workers}`),
    );
    expect(one.json).toEqual(two.json);
    expect(one.json.claims[0]).toMatchObject({ outcome: "refuted", foundBy: "a climb" });
    expect(run("check narrow --seed s --climb 0 --store other").stdout).toMatch(/held on 200 cases\n/);
    const [stored] = run(`check narrow --on ${one.json.claims[0].fixture} --json`).json.claims;
    expect(stored).toMatchObject({ outcome: "refuted", runs: 1 });
  });

  test("--on judges the files, and draws nothing", () => {
    const { run } = project();
    expect(run("check near --on triangle.json")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/held on 1 case\n/),
    });
    const { status, stdout } = run("check near --on triangle.json --on octagon.csv");
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/--on triangle.json --on octagon.csv[\s\S]*refuted by octagon.csv/),
    ]);
    // Neither that fixture nor the expectation of a counterexample is about the triangle.
    expect(run("check near every-hull-start-converges --on triangle.json").status).toBe(0);
  });

  test("--min-dim holds for the counterexample too", () => {
    const [{ counterexample }] = project().run("check small-step-stop --min-dim 3 --seed s --json").json
      .claims;
    expect(counterexample.start).toHaveLength(3);
  });

  test.each([
    ["check near --on none.csv", /none\.csv/],
    ["check near --on octagon.csv --max-dim 2", /--on draws no case/],
    ["check near --on octagon.csv --junit octagon.csv", /octagon\.csv/],
    ["check near --min-dim 4 --max-dim 2", /--min-dim is 4/],
    ["check near --climb much", /--climb/],
  ])("refuses %s", (line, message) => {
    expect(project().run(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

describe("hunt", () => {
  const SHORT = "--seed s --runs 20 --climb 0.3 --max-dim 2 --max-anchors 8 --json";

  test("proves a bound's best value at a stored case, and says what that shows", () => {
    const { run } = project();
    const { best, simplest, results } = run(`hunt best --out h --batches 2 ${SHORT}`).json;
    expect(Number(best.value.lower)).toBeGreaterThan(1.15);
    expect(Number(simplest.value.lower)).toBeGreaterThanOrEqual(0.999 * Number(best.value.lower));
    expect(run(`replay ${results[0].fixture} ${results[0].simplest.fixture}`)).toMatchObject({ status: 0 });
    const text = run("hunt best --out h --batches 2").stdout.replaceAll(/\s+/g, " ");
    expect(text).toMatch(/The simplest case found .* Its optimum is at about .* only from below/);
    expect(text).toContain(`best at least ${best.value.lower}`);
  });

  test("finds the same when it is resumed or sharded", () => {
    const { run } = project();
    const whole = run(`hunt best --out a --batches 4 --workers 1 ${SHORT}`).json;
    for (const shard of [2, 1]) run(`hunt best --out b --batches 3 --shard ${shard}/2 ${SHORT}`);
    const joined = run("hunt best --out b --batches 4 --json").json;
    expect([joined.best, joined.simplest, joined.climbed]).toEqual([
      whole.best,
      whole.simplest,
      whole.climbed,
    ]);
    expect(run("hunt best --out b --climb 2").stderr).toMatch(/climb 0.3, not 2/);
  });

  test("--from starts at a problem file, which the folder keeps", () => {
    const { cwd, run } = project();
    const { best } = run(`hunt best --out h --batches 1 --from octagon.csv ${SHORT}`).json;
    expect(Number(best.history[0].value)).toBeCloseTo(1.2568, 3);
    expect(JSON.parse(readFileSync(join(cwd, "h/shard-1-of-1.json"), "utf8")).version).toBe(3);
    expect(run("hunt best --out h --batches 2 --json").json.origins[0].points).toHaveLength(8);
    expect(run("hunt best --out h --from triangle.json").stderr).toMatch(/another --from/);
  });
});
