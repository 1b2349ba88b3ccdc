import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { referenceCases } from "../../src/testing/cases.js";
import { mainScript, scratchFolder, weiszfeld } from "../../src/testing/cli.js";

const [PENTAGON] = referenceCases("orbits");
const mapFile = (step) => `import { argmin, distance, map, vector } from "weiszfeld-check/claim";
export default map({ name: "mine", step: ${step} });`;
const relaxed = (λ) => mapFile(`({ x, T }) => x.add(T(x).sub(x).scale("${λ}"))`);

function workspace(map, files = {}) {
  const { points, weights, start } = PENTAGON;
  const cwd = scratchFolder({
    "p.json": JSON.stringify({ points, weights, start }),
    "mine.ts": map,
    ...files,
  });
  return (line, options = {}) => weiszfeld(line.split(" "), { cwd, ...options });
}

test("orbit gives a limit as a ball, and the rate", () => {
  const { status, json } = workspace(relaxed("3/2"))("orbit p.json --map mine.ts --json --digits 30");
  expect([status, json.verdict, json.rate.predicted]).toEqual([0, "converges", "0.639003159816"]);
  expect(json.limit.point[0]).toMatch(/^4\.15880992393683246471586890051/);
  expect(Number(json.limit.radius)).toBeLessThan(1e-29);
});

test("orbit tells a cycle from an escape, in real numbers and in doubles", () => {
  const [cycle, away] = ["14/5", "7/2"].map(
    (λ) => workspace(relaxed(λ))("orbit p.json --map mine.ts --json").json,
  );
  expect(cycle).toMatchObject({ verdict: "cycles", period: 2, doubles: { end: "cycles" } });
  expect(cycle.cycle.map(({ point }) => point[0].slice(0, 8)).sort()).toEqual(["3.596152", "4.376799"]);
  expect(away).toMatchObject({ verdict: "diverges", doubles: { end: "overflows" } });
});

test("orbit gives balls for a cycle through the only anchor", () => {
  const run = workspace(mapFile("({ x }) => x.scale(x.coordinates[0]).add(vector([-1]))"), {
    "one.json": "[[0]]",
  });
  expect(run("orbit one.json --map mine.ts --start 1/10 --seconds 100 --json").json.period).toBe(2);
});

test("orbit follows a state, and says why it cannot follow a count", () => {
  const gallery = (name) => workspace("")(`orbit p.json --map ${resolve(`properties/gallery/${name}.ts`)}`);
  expect(gallery("momentum").stdout).toMatch(
    /converges to an optimum.*ratio 0\.573147699115.*reaches the optimum/s,
  );
  expect(gallery("subgradient")).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/within 1e-12 of an optimum at step \d+ \(proved\)\n.*undecided.*reads k/),
  });
});

test("an undecided orbit gives the least power of ten that it is proved to reach", () => {
  // The point at step k is 0.95/(k + 1), and the only anchor is 0.
  const run = workspace(mapFile("({ x, k }) => x.scale([k + 1, k + 2].join('/'))"), { "one.json": "[[0]]" });
  const { status, json } = run("orbit one.json --map mine.ts --start 19/20 --steps 150 --json");
  expect([status, json.verdict, json.reached]).toEqual([3, "undecided", { radius: "0.01", step: 94 }]);
});

test("a start that cycles is found, shrunk and replayed", () => {
  const run = workspace(mapFile("({ x, pull }) => x.add(pull(x))"));
  const { status, json } = run("check affine-start-convergence --map mine.ts --seed demo --json");
  const [{ outcome, kind, counterexample }] = json.claims;
  expect([status, outcome, kind, counterexample.points.length <= 2]).toEqual([1, "refuted", "cycles", true]);
  expect(run("replay --map mine.ts").status).toBe(0);
});

test.each([
  ["every-hull-start-converges --map vardi-zhang", "held"],
  ["affine-start-convergence --map ostresh=1/2 --runs 40", "held"],
  ["affine-start-convergence --map still.ts", "refuted"],
  ["affine-start-convergence --map mine.ts", "refuted"],
])("check %s is %s", (words, outcome) => {
  const nearest = mapFile("({ x, anchors }) => argmin(anchors, (a) => distance(x, a))");
  const run = workspace(nearest, { "still.ts": mapFile("({ x }) => x") });
  expect(run(`check ${words} --seed demo --json`).json.claims[0].outcome).toBe(outcome);
});

test('the verdict "undecided" neither passes nor fails a comparison of texts', () => {
  const claims = `import { claim } from "weiszfeld-check/claim";
const about = (id, check) => claim({ id, statement: id, expected: "holds", runs: 5, check });
export const all = [
  about("is", ({ x, orbit }) => orbit(x).verdict === "converges"),
  about("is-not", ({ x, orbit }) => orbit(x).verdict !== "cycles"),
];`;
  const run = workspace(mapFile("({ x, k }) => x.scale(k)"), { "claims.ts": claims });
  const { status, json } = run("check --claims claims.ts --map mine.ts --seed demo --json");
  expect([status, ...json.claims.map(({ outcome }) => outcome)]).toEqual([3, "undecided", "undecided"]);
});

test("preimages and traps search a ball", () => {
  const run = workspace(relaxed("3/2"));
  const { status, json } = run("preimages p.json --anchor 2 --map mine.ts --within 100 --json");
  expect([status, json.complete, json.solutions.length]).toEqual([0, true, 1]);
  expect(json.solutions[0].point[0]).toMatch(/^-4\.93759495575/);
  expect(run("traps p.json --map mine.ts --within 100 --depth 1").stdout).toMatch(
    /Anchor 2 at \(7, 1\).*\n +1 step: \(-4\.93759.*proved that none in the ball/s,
  );
});

test.each([
  ["traps p.json --map mine.ts", /needs --within/],
  ["traps p.json --map mine.ts --within 0", /Give a radius/],
  ["traps four.json --map mine.ts --within 1", /at most 3 dimensions/],
  [
    "preimages p.json --anchor 1 --map mine.ts --within 9 --certificate c.json",
    /speaks only of Weiszfeld's map/,
  ],
  ["orbit p.json --map throws.ts", /throws\.ts:2/],
  ["orbit p.json --map null.ts", /the map "mine" threw an error: null/],
])("%s is refused", (line, message) => {
  const files = {
    "four.json": "[[0,0,0,0],[1,1,1,1]]",
    "throws.ts": mapFile("({ x }) => x.plus(x)"),
    "null.ts": mapFile("() => { throw null; }"),
  };
  const { status, stderr } = workspace(relaxed("3/2"), files)(line);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("--seconds ends a map that never returns, and says how far traps got", () => {
  const points = Array.from({ length: 2000 }, (_, i) => [(i * i) % 4001, (i * i * i) % 4003]);
  const run = workspace(mapFile("() => { for (;;); }"), { "many.json": JSON.stringify(points) });
  for (const line of ["orbit p.json --map mine.ts --seconds 1", "traps many.json --seconds 1"])
    expect(run(line)).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/stopped after 1 s.*(anchor|map)/),
    });
});

test.each(["orbit p.json", "traps p.json --within 9", "preimages p.json --anchor 1 --within 9"])(
  "%s ends with one message when the map uses up the memory",
  (line) => {
    const run = workspace(mapFile("() => { for (const kept = []; ; ) kept.push(new Array(1000).fill(0)); }"));
    expect(run(`${line} --map mine.ts`, { env: { NODE_OPTIONS: "--max-old-space-size=100" } })).toMatchObject(
      {
        status: 2,
        stdout: "",
        stderr: "error: --map mine.ts: the run used up the memory\n",
      },
    );
  },
);

test("a map made for another objective is told which one is meant, and what it prints stays out of the answer", () => {
  const run = workspace(mapFile('() => { console.log("noise"); return vector(["4/5", 0]); }'));
  const { status, stdout, stderr } = run("orbit - --map mine.ts", { input: "[[0, 0], [4, 0], [0, 3]]" });
  expect([status, stdout.includes("noise"), stderr.includes("noise")]).toEqual([0, false, true]);
  expect(stdout).toMatch(/not optimal for f, the weighted sum of Euclidean distances/);
});

test("a signal to the command also ends the process that runs the map", async () => {
  const cwd = scratchFolder({
    "p.json": "[[0], [1], [3]]",
    "mine.ts": mapFile("() => { console.log(process.pid); for (;;); }"),
  });
  const command = spawn(
    process.execPath,
    [mainScript, "orbit", "p.json", "--map", "mine.ts", "--seconds", "60"],
    { cwd },
  );
  const [inner] = await once(command.stderr, "data");
  command.kill("SIGTERM");
  expect(await once(command, "close")).toEqual([143, null]);
  expect(() => process.kill(Number.parseInt(`${inner}`, 10), 0)).toThrow(/ESRCH/);
});
