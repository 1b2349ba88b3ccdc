import { existsSync, linkSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { shippedStore } from "../../src/engine/store.js";
import {
  AUDIT_FIXTURE_1,
  CHECK_1,
  documentOf,
  HOSTILE,
  HUNT_SUMMARY_1,
  hostileFiles,
  marksIn,
  RECORD,
  textOf,
  writeShard,
} from "../../src/page/testing/pages.js";
import { scratchFolder, weiszfeld } from "../../src/testing/cli.js";

function report(cwd, words, input?) {
  const { status, stdout, stderr } = weiszfeld(["report", ...words, "--out", "page.html"], { cwd, input });
  expect(status, stderr).toBe(0);
  const page = documentOf(readFileSync(join(cwd, "page.html"), "utf8"));
  return { stdout, stderr, page, section: (id) => textOf(page.getElementById(id)) };
}

const commandsOn = (page) => [...page.querySelectorAll("#case-1 .copyable")].map(textOf);

const { counterexample, kind } = JSON.parse(CHECK_1).claims[1];
const fixture = (changes) =>
  JSON.stringify({
    format: "weiszfeld-check/fixture",
    version: 1,
    claim: "kuhn-convergence",
    kind,
    explanation: "Why.",
    ...counterexample,
    ...changes,
  });

test("the first release's check --json is shown from standard input, with its counterexample once", () => {
  const folder = scratchFolder({
    "store/same.json": fixture(),
    "store/wrong.json": fixture({ start: [7, 7, 7] }),
  });
  const { page, section, stdout, stderr } = report(folder, ["-", "store", "store/same.json"], CHECK_1);
  expect(stdout).toBe("Wrote page.html: 3 claims and 2 counterexamples.\n");
  const rows = page.querySelectorAll("#claims article");
  for (const [index, { id, labels }] of JSON.parse(CHECK_1).claims.entries()) {
    const shown = [...rows[index].querySelectorAll(".kinds li")].map((row) => [
      row.children[0].textContent,
      +row.children[1].textContent,
    ]);
    expect([textOf(rows[index].querySelector("h3")), Object.fromEntries(shown)]).toEqual([id, labels]);
  }
  expect(section("claims")).toMatch(
    /held on 20 cases.*refuted by case 18, as expected.*undecided after 20 cases, 1 undecided/,
  );
  expect(section("case-1")).toMatch(/proved again.*From store.same\.json and standard input/);
  expect(section("case-2")).toContain("not reproduced");
  expect(stderr).toMatch(/^warning: store.wrong\.json: not reproduced/);
  for (const link of page.querySelectorAll("a"))
    expect(page.querySelector(link.getAttribute("href"))).not.toBeNull();
});

test("shards, an audit's fault and a table share one page", () => {
  const folder = scratchFolder({
    "fault.json": AUDIT_FIXTURE_1,
    "depots.csv": "e,n,load\n9,9,0\n0,0,1\n4,0,1\n0,3,5\n",
  });
  writeShard(join(folder, "a"), 1);
  writeShard(join(folder, "copy"), 1);
  writeShard(join(folder, "b"), 2);
  writeShard(join(folder, "other"), 3, "another", [{ ...RECORD, count: 6 }]);
  const { page, section, stderr } = report(folder, [".", "depots.csv", "--weight", "load"]);

  expect(section("hunts")).toMatch(/2 batches, 200 cases.*counted once: 1 of/);
  for (const text of [section("hunts"), stderr])
    expect(text).toMatch(/Mismatched seeds.*missing shard 3\/3/s);
  expect(section("records")).toMatch(/4 solutions for 4 anchors.*not confirmed The hunt stored a count of 6/);

  const figure = page.querySelector("#audits figure");
  expect(marksIn(figure, "answer")[0][0]).toBeCloseTo(1, 2);
  expect(marksIn(figure, "optimum")[0][0]).toBeCloseTo(0, 2);
  expect(section("audits")).toContain("Its answer(1)Right answer(0)");

  // The row of no weight is no anchor, but it is counted.
  expect(section("problems")).toContain("The anchor a₄ = (0, 3)");
});

test("the first release's hunt --json is shown once, picture first, with the orbit of its map", () => {
  const { page, section, stdout } = report(
    scratchFolder({ "a.json": HUNT_SUMMARY_1 }),
    ["a.json", "-"],
    HUNT_SUMMARY_1,
  );
  expect(stdout).toBe("Wrote page.html: 1 counterexample and 1 hunt.\n");
  expect(section("counterexamples")).toMatch(
    /^Counterexamples Against monotone-decrease under ostresh=3: .*! expected to hold/,
  );
  const [[x0], [x1]] = marksIn(page.querySelector("figure"), "orbit");
  expect(x1).toBeCloseTo(-2 * x0, 1);
});

test("a user's claim is judged, and the user's map drawn, only when their files are named", () => {
  const cwd = scratchFolder({
    "claim.ts": `import { claim } from "weiszfeld-check/claim";
      export const falls = claim({ id: "falls", statement: "It falls.", expected: "holds", check: ({ x, T, f }) => f(T(x)).atMost(f(x)) });`,
    "map.ts": `import { map } from "weiszfeld-check/claim";
      export default map({ name: "doubling", step: ({ x, S }) => x.scale(x.norm().below(5).isTrue() ? -2 : S(x).div(0)) });`,
    "a.json": fixture({
      claim: "falls",
      kind: "above",
      map: "doubling",
      points: [[0]],
      weights: [1],
      start: [1],
    }),
  });
  const given = report(cwd, ["a.json", "--claims", "claim.ts", "--map", "map.ts"]);
  expect(given.section("case-1")).toMatch(/It falls.*proved again.*ends after 3 steps: .*a divisor is zero/);
  const drawn = (name) => marksIn(given.page.querySelector("figure"), name).map(([x]) => Math.round(x));
  expect([drawn("orbit"), drawn("later")]).toEqual([
    [1, -2],
    [-2, 4, -8],
  ]);
  expect(commandsOn(given.page)[0]).toBe("npx weiszfeld replay a.json --claims claim.ts --map map.ts");

  const bare = report(cwd, ["a.json"]);
  expect(bare.stderr).toMatch(/claim "falls" with --claims, and the file of the map "doubling" with --map/);
  expect(bare.page.querySelector("figure .orbit")).toBeNull();
});

test("names and messages stay text", () => {
  const files = hostileFiles();
  const { page, section } = report(scratchFolder(files), Object.keys(files));
  expect([page.querySelectorAll("img").length, page.querySelectorAll("script").length]).toEqual([0, 1]);
  for (const id of ["claims", "counterexamples", "audits", "hunts"]) expect(section(id)).toContain(HOSTILE);
  expect(section("problems")).toContain("<img src=x>&.csv");
});

test("--out never replaces an input, under any of its names, or a file that is no page", () => {
  const cwd = scratchFolder({ "in/a.json": fixture(), "b.json": "[[1]]" });
  linkSync(join(cwd, "in/a.json"), join(cwd, "link.html"));
  const [linked, slip] = [
    ["in", "--out", "link.html"],
    ["--out", "b.json", "in"],
  ].map((words) => weiszfeld(["report", ...words], { cwd }));
  expect([linked.status, slip.status]).toEqual([2, 2]);
  expect(linked.stderr).toMatch(/would overwrite the input in.a\.json/);
  expect(slip.stderr).toContain("ends in .svg or in .html, not b.json");
  expect(["link.html", "b.json"].map((file) => readFileSync(join(cwd, file), "utf8"))).toEqual([
    fixture(),
    "[[1]]",
  ]);
});

test("one damaged file stops the report", () => {
  const cwd = scratchFolder({ "a.json": fixture(), "b.json": fixture().slice(0, -9) });
  const { status, stderr } = weiszfeld(["report", ".", "--out", "page.html"], { cwd });
  expect([status, existsSync(join(cwd, "page.html"))]).toEqual([2, false]);
  expect(stderr).toMatch(/^error: b\.json: not valid JSON.*\n$/);
});

function saved(cwd, words) {
  const { stdout, json } = weiszfeld([...words, "--json"], { cwd });
  writeFileSync(join(cwd, "saved.json"), stdout);
  return json;
}

test("the command and the fixture stand beside a counterexample, and the command finds it again", () => {
  const cwd = scratchFolder({});
  const [{ counterexample, fixture }] = saved(cwd, ["check", "kuhn-convergence", "--seed", "demo"]).claims;
  const [command, path] = commandsOn(report(cwd, ["saved.json"]).page);
  expect(path).toBe(fixture);
  const again = weiszfeld([...command.split(" ").slice(2), "--json"], { cwd }).json;
  expect(again.claims[0].counterexample).toEqual(counterexample);

  const [replay] = commandsOn(report(cwd, [path]).page);
  expect(weiszfeld(replay.split(" ").slice(2), { cwd }).stdout).toContain("1 of 1 fixture reproduced");
});

const claimFile = (options) => `import { anyPoint, claim, distance, numberIn } from "weiszfeld-check/claim";
  export const mine = claim({ id: "mine", statement: "So I say.", expected: "holds", ${options} });`;

test("a claim that only a stored fixture refutes shows that case", () => {
  const cwd = scratchFolder({
    "c.ts": claimFile("check: ({ x, T }) => distance(T(T(x)), T(x)).atMost(distance(T(x), x))"),
  });
  weiszfeld(["check", "--claims", "c.ts", "--seed", "demo"], { cwd });
  const [result] = saved(cwd, ["check", "--claims", "c.ts", "--seed", "zz", "--runs", "1"]).claims;
  expect(result.counterexample).toBeNull();
  const { page, section, stdout, stderr } = report(cwd, ["saved.json", "--claims", "c.ts"]);
  expect([stdout, stderr]).toEqual(["Wrote page.html: 1 claim and 1 counterexample.\n", ""]);
  expect(commandsOn(page)).toEqual([result.reproduce, result.refutedByStored]);
  expect(section("case-1")).toContain(`x₀(${result.storedCase.start.join(", ")})`);
  expect(section("case-1")).toMatch(/proved again.*its first 2 steps/);
  expect(section("case-1")).not.toMatch(/converge/);
});

const TRIANGLE = {
  claim: "mine",
  kind: "above",
  points: [
    [0, 0],
    [4, 0],
    [0, 3],
  ],
  weights: [1, 1, 1],
  start: [1, 1],
};

test("a claim that takes no step gets its variables and its own points, and no orbit", () => {
  const cwd = scratchFolder({
    "c.ts": claimFile(`given: { y: anyPoint(), t: numberIn(0, 1) }, check: ({ x, y, f }) => f(y).atMost(f(x)),
      shows: ({ x, y, t, f }) => ({ between: x.add(y.sub(x).scale(t)), twice: [x.scale(2), y.scale(2)], height: f(y.scale(0)) })`),
    "a.json": fixture({ ...TRIANGLE, parameters: [3, 2, "1/2"] }),
  });
  const { page, section } = report(cwd, ["a.json", "--claims", "c.ts"]);
  const figure = page.querySelector("figure");
  const places = [
    [3, 2],
    [2, 1.5],
    [2, 2],
    [6, 4],
  ];
  expect(marksIn(figure, "named")).toEqual(places.map((place) => place.map((x) => expect.closeTo(x, 1))));
  expect([...figure.querySelectorAll(".label")].map(textOf)).toEqual(
    expect.arrayContaining(["y", "between", "twice₂"]),
  );
  expect(section("case-1")).toMatch(/y\(3, 2\).*t0\.5.*between\(2, 1\.5\).*height7/);
  expect(section("case-1")).not.toMatch(/orbit|converge/i);
  expect(figure.closest("[data-drag]").dataset.drag).toBe("");
});

test.each([
  ["({ x }) => x", /must give a record, such as/],
  ["({ x }) => ({ near: [1, 2] })", /"near" is .*no Vector/],
  ["({ anchors, S }) => ({ s: S(anchors[0]) })", /"shows" failed: .*anchor/],
  ["() => { for (;;); }", /Time ran out in "shows"/],
])("a mistake in shows is a warning: %s", (shows, warning) => {
  const cwd = scratchFolder({
    "c.ts": claimFile(`check: ({ x, f }) => f(x).atMost(0), shows: ${shows}`),
    "a.json": fixture(TRIANGLE),
  });
  const { section, stderr } = report(cwd, ["a.json", "--claims", "c.ts", "--seconds", "3"]);
  for (const text of [stderr, section("case-1")]) expect(text).toMatch(warning);
  expect(section("case-1")).toContain("proved again");
});

test("a claim's orbit is drawn under the map that the claim made", () => {
  const stored = ["lp-never-cycles", "hyperboloid-finds-optimum"].map((claim) => join(shippedStore(), claim));
  const { page, section } = report(scratchFolder({}), stored);
  // A kind of failure, such as "cycles", is a fact and no title.
  expect(textOf(page.querySelector("#case-1 h3"))).toBe("Against lp-never-cycles: 5 anchors in dimension 2");
  expect(section("case-1")).toContain("Kind of failurecycles");
  expect(section("case-1")).toMatch(/Under lp=4\. It tends to a cycle of 2 points/);
  const cycle = marksIn(page.querySelector("#case-1 figure"), "periodic").sort(([, a], [, b]) => a - b);
  expect(cycle).toEqual(
    [
      [4.006, 1.538],
      [4.062, 2.587],
    ].map((place) => place.map((x) => expect.closeTo(x, 2))),
  );
  expect(section("case-2")).toMatch(
    /Close to the limit.*settles at a point that is not optimal.*rests elsewhere/,
  );
  expect(section("case-2")).not.toContain("rests at the optimum");
  expect(section("case-2")).toMatch(/optimum of f, the weighted sum of distances.*limit, not optimal for f/);
});

test("an .svg is the figure that was asked for, and needs nothing else", () => {
  const cwd = scratchFolder({
    "a.json": fixture(),
    "b.csv": "a<b & c,north\n0,0\n4,0\n0,3\n",
    "mine.svg": "<svg/>",
  });
  const draw = (...words) => weiszfeld(["report", "a.json", "b.csv", ...words], { cwd });
  const { stdout } = draw("--out", "f.svg");
  expect(stdout).toMatch(
    /^Wrote f\.svg: 2 of \d figures\.\n {2}Against kuhn-convergence.*\n +1 .*\n +2 {2}Seen from the side\n/,
  );
  const [, number] = /b\.csv\n +(\d+) {2}The plane/.exec(stdout);
  expect(draw("--out", "f.svg", "--figure", number).status).toBe(0);
  const svg = readFileSync(join(cwd, "f.svg"), "utf8");
  expect(svg).not.toMatch(/var\(|currentColor|<style|<svg.*<svg/s);
  expect(svg).toMatch(/<title>b\.csv<.*a&lt;b &amp; c.*anchor, sized by weight/s);
  expect(textOf(report(cwd, ["a.json", "b.csv"]).page.querySelector("#problems figcaption"))).toContain(
    `Figure ${number}. The plane`,
  );

  for (const [words, message] of [
    [["--out", "f.svg", "--figure", "99"], /no figure 99/],
    [["--out", "f.svg", "--figure", "first"], /--figure/],
    [["--out", "f.html", "--figure", "1"], /--figure needs/],
    [["--out", "mine.svg"], /would overwrite mine\.svg/],
  ]) {
    expect(draw(...words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
});

function figureFrom(cwd, ...words) {
  const { status, stderr } = weiszfeld(["report", ...words, "--out", "f.svg"], { cwd });
  expect(status, stderr).toBe(0);
  const svg = readFileSync(join(cwd, "f.svg"), "utf8");
  const linesOf = (id) => [...documentOf(svg).querySelectorAll(`#${id} text`)].map(textOf);
  return { svg, linesOf };
}

test("a figure alone has its key and its caption", () => {
  const cwd = scratchFolder({});
  const record = join(shippedStore(), "preimage-count-bound/01b2a49ddfb5.json");
  const [, number] = /(\d+) {2}The curve h/.exec(
    weiszfeld(["report", record, "--out", "f.svg"], { cwd }).stdout,
  );
  const curve = figureFrom(cwd, record, "--figure", number);
  expect(curve.linesOf("key")).toEqual(["proved solution", "h(t)"]);
  expect(curve.linesOf("captions").join(" ")).toMatch(
    /^A zero of h is a solution.*scale of t is logarithmic/,
  );
  writeFileSync(join(cwd, "wrong.json"), fixture({ start: [7, 7, 7] }));
  expect(figureFrom(cwd, "wrong.json").linesOf("source").join(" ")).toMatch(/^Against .*not confirmed/);
  expect(curve.svg).not.toContain("not confirmed");
  const ends = figureFrom(cwd, join(shippedStore(), "lp-never-cycles"), "--figure", "3");
  expect(ends.linesOf("captions").join(" ")).toMatch(/^This is not proved\..*steps of lp=4\.$/);
});

test("a figure keeps the whole of a long path, and is well formed whatever its labels hold", () => {
  const path = `${"FOLDER_".repeat(20)}\ufffe.csv`;
  const cwd = scratchFolder({ [path]: "east\ufffe\uffff,north\n0,0\n4,0\n0,3\n" });
  const { svg, linesOf } = figureFrom(cwd, path);
  expect(linesOf("source").join("")).toBe(path.replace("\ufffe", "\\ufffe"));
  expect(Math.max(...linesOf("source").map(({ length }) => length))).toBeLessThan(55);
  expect(svg).toContain("east\\ufffe\\uffff");

  const named = scratchFolder({
    "c.ts": claimFile(
      String.raw`check: ({ x, f }) => f(x).atMost(0), shows: ({ x }) => ({ "\0\ud800": x.scale(2) })`,
    ),
    "a.json": fixture(TRIANGLE),
  });
  expect(figureFrom(named, "a.json", "--claims", "c.ts").svg).toContain("\\x00\\ud800");
});

test("a map that uses up memory ends the report with a message", () => {
  const cwd = scratchFolder({
    "a.json": JSON.stringify(TRIANGLE),
    "m.ts": `import { map } from "weiszfeld-check/claim";
      export default map({ name: "greedy", step() { for (const all = []; ; ) all.push(Array(1e6).fill(0.5)); } });`,
  });
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=150" };
  const words = ["report", "a.json", "--map", "m.ts", "--out", "page.html", "--seconds", "600"];
  expect(weiszfeld(words, { cwd, env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: --map m\.ts: the run used up the memory\n$/),
  });
});

test("a claim that compares orbits has their errors in one figure", () => {
  const cwd = scratchFolder({
    "c.ts": `import { claim, distance, map } from "weiszfeld-check/claim";
      const by = (share) => map({ name: "by " + share, step: ({ x, optimum }) => x.add(optimum.sub(x).scale(share)) });
      export const mine = claim({ id: "mine", statement: "Slow is fast.", expected: "holds", check({ x, orbit, optimum }) {
        const [slow, middling, fast] = ["1/2", "3/4", "9/10"].map((share) => distance(orbit(x, by(share)).at(6), optimum));
        return slow.atMost(middling.min(fast));
      } });`,
    "a.json": fixture(TRIANGLE),
  });
  const chart = [...report(cwd, ["a.json", "--claims", "c.ts"]).page.querySelectorAll("figure")].at(-1);
  expect([...chart.querySelectorAll(".key li")].map(textOf)).toEqual(
    ["1/2", "3/4", "9/10"].map((share) => `orbit under by ${share}`),
  );
  const falls = ["orbit", "other", "third"]
    .map((name) => marksIn(chart, name))
    .map((logs) => logs[0][1] - logs[6][1]);
  expect(falls).toEqual([2, 4, 10].map((ratio) => expect.closeTo(6 * Math.log10(ratio), 1)));
});

test("a bound's hunt is drawn as it rose, and its value is proved again, even from the fixture alone", () => {
  const cwd = scratchFolder({
    "b.ts": `import { bound } from "weiszfeld-check/claim";
      export const fall = bound({ id: "fall", statement: "How far can f fall?", maximise: ({ x, T, f }) => f(x).div(f(T(x)).add(1)) });`,
  });
  const words = ["hunt", "fall", "--claims", "b.ts", "--seed", "demo", "--batches", "1", "--out", "h"];
  const [{ best, fixture }] = saved(cwd, words).results;
  const title = `The greatest value of fall is at least ${best.value.lower}`;
  for (const [input, improvements] of [
    ["saved.json", best.history.length],
    ["h", best.history.length],
    [fixture, 0],
  ]) {
    const { page, section, stderr } = report(cwd, [input, "--claims", "b.ts"]);
    expect([stderr, textOf(page.querySelector("#best-values h3"))]).toEqual(["", title]);
    expect(page.querySelectorAll(".improvement circle")).toHaveLength(improvements);
    expect([...page.querySelectorAll("#best-values .copyable")].map(textOf)).toContain(fixture);
    expect(section("best-values")).toContain("its value was proved again");
    expect(textOf(page.querySelector("main"))).not.toMatch(/To hold|held on|Against/);
  }
  const forged = {
    ...JSON.parse(readFileSync(join(cwd, fixture), "utf8")),
    best: { lower: "-2", upper: "-1" },
  };
  writeFileSync(join(cwd, fixture), JSON.stringify(forged));
  expect(report(cwd, [fixture, "--claims", "b.ts"]).section("case-1")).toContain("not reproduced");
});

test("a bound's page leads with its simplest case, which has its optimum and no idle start", () => {
  const cwd = scratchFolder({
    "b.ts": `import { bound, min } from "weiszfeld-check/claim";
      export const best = bound({ id: "best", statement: "How bad is the best anchor?", maximise: ({ anchors, f, optimum }) => min(anchors.map(f)).div(f(optimum)) });`,
  });
  const sizes = ["--max-anchors", "3", "--max-dim", "2", "--climb", "0.2", "--runs", "30"];
  const [{ simplest }] = saved(cwd, ["check", "--claims", "b.ts", "--seed", "demo", ...sizes]).claims;
  const { page, section, stderr } = report(cwd, ["saved.json", "--claims", "b.ts"]);
  const first = page.querySelector("article");
  expect([stderr, first.parentElement.id]).toEqual(["", "simplest-cases"]);
  expect(textOf(first)).toContain(simplest.value.lower);
  expect(textOf(first)).toContain("its value was proved again");
  expect(textOf(first)).not.toContain("x₀");
  expect([...first.querySelectorAll("td:nth-child(2)")].map(textOf)).toEqual(
    simplest.case.points.map((point) => `(${point.join(", ")})`),
  );
  const size = Math.max(...simplest.case.points.flat().map(Math.abs));
  const [drawn] = marksIn(first.querySelector("figure"), "optimum");
  expect(drawn.map((x) => x / size)).toEqual(simplest.optimum.map((x) => expect.closeTo(x / size, 2)));
  expect(section("best-values")).toContain("How the best value rose");
});
