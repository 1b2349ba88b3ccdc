/**
 * The report in a real Chromium, and everything that its script does in Firefox too: `npm run test:browser`. They are
 * found on PATH, or through CHROMIUM and FIREFOX. Screenshots and downloads are left in reports/browser/.
 */
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import puppeteer, { type Browser as Firefox } from "puppeteer-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { fixtureText, storedFixtures } from "../../src/engine/fixture.js";
import { shippedStore } from "../../src/engine/store.js";
import { findJsonFiles } from "../../src/engine/stored-file.js";
import { writeAtomically } from "../../src/files/disk.js";
import {
  AUDIT_FIXTURE_1,
  CHECK_1,
  documentOf,
  HOSTILE,
  hostileFiles,
  marksIn,
  textOf,
  valueAt,
  writeShard,
} from "../../src/page/testing/pages.js";
import { weiszfeld } from "../../src/testing/cli.js";
import { doubleStep } from "../../src/weiszfeld/double-step.js";

const FOLDER = resolve("reports/browser");
const DOWNLOADS = join(FOLDER, "downloads");
const DEPOTS = {
  points: [
    [0, 0],
    [8, 0],
    [1, 6],
    [7, 5],
  ],
  weights: [2, 3, 2, 2],
  start: [6, 1],
};
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

const GRID =
  "easting,northing,weight\n390900,5819950,138724361597\n391100,5819950,138724361597\n391000,5820000,1\n390900,5820050,138724361597\n391100,5820050,138724361597\n";
/** The paper's Example 2 in its plane, with traps at (0, −1) and (0, −4). The start is far outside the frame. */
const TRAPS = {
  points: [
    [1, 0],
    [-1, 0],
    [0, 0],
    [0, 2],
    [0, -2],
  ],
  weights: [1, 1, 1, 3, 1],
  start: [900, 700],
};
/** The first anchor is only just optimal, so orbits creep to it. */
const SLOW = {
  points: [
    [0, 0],
    [3, 4],
    [3, -4],
  ],
  weights: [6, 5, 5],
  start: [2, 1],
};

/** Example 2 itself. Its start, and the circle of traps that it lies on, are off the anchors' plane. */
const KUHN = { ...TRAPS, points: TRAPS.points.map((point) => [...point, 0]), start: [0, -2.5, 1.5] };
/** 90 anchors that a far one leaves about five pixels apart, and so get a close-up. */
const CROWD = {
  points: [...Array.from({ length: 90 }, (_, j) => [j % 10, Math.floor(j / 10)]), [70, 60]],
  start: [30, 10],
};

function find(variable, ...names) {
  const onPath = names.flatMap((name) =>
    (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
  );
  const found = process.env[variable] || onPath.find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on PATH; install it, or set ${variable} to its executable`);
  return found;
}

let browser: Browser | undefined;
let firefox: Firefox | undefined;

/** Each is started when it is first needed. */
async function newPage(engine, viewport, options = {}) {
  if (engine === "chromium") {
    const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
    browser ??= await chromium.launch({ executablePath: find("CHROMIUM", ...names) });
    const page = await browser.newPage({ viewport, offline: true, ...options });
    page.on("download", (download) => download.saveAs(join(DOWNLOADS, download.suggestedFilename())));
    return page;
  }
  // Playwright drives only a Firefox of its own making.
  firefox ??= await puppeteer.launch({
    browser: "firefox",
    executablePath: find("FIREFOX", "firefox-esr", "firefox"),
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": DOWNLOADS,
      "browser.download.viewableInternally.enabledTypes": "",
      "browser.download.alwaysOpenPanel": false,
      // Lets a page read the clipboard without a prompt.
      "dom.events.testing.asyncClipboard": true,
    },
  });
  const page = await firefox.newPage();
  await page.setViewport(viewport);
  return page;
}

beforeAll(async () => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(DOWNLOADS, { recursive: true });
  writeShard(join(FOLDER, "hunt"), 1);
  const examples = ["katz-finite-preimages", "kuhn-convergence"]
    .flatMap((claim) => storedFixtures(shippedStore(), claim))
    .flatMap(({ file, fixture }) => (fixture.source ? file : []));
  const pages = {
    everything: [
      { "check-1.json": CHECK_1, "fault-1.json": AUDIT_FIXTURE_1 },
      "hunt",
      ...examples,
      join(shippedStore(), "lp-never-cycles"),
    ],
    depots: [{ "depots.json": JSON.stringify(DEPOTS) }],
    grid: [{ "grid.csv": GRID }],
    traps: [{ "traps.json": JSON.stringify(TRAPS) }],
    slow: [{ "slow.json": JSON.stringify(SLOW) }],
    kuhn: [{ "kuhn.json": JSON.stringify(KUHN) }],
    crowd: [{ "crowd.json": JSON.stringify(CROWD) }],
    hostile: [hostileFiles()],
  };
  for (const [name, [files, ...more]] of Object.entries(pages)) {
    for (const [file, text] of Object.entries(files)) writeFileSync(join(FOLDER, file), text);
    const { status, stderr } = weiszfeld(
      ["report", ...Object.keys(files), ...more, "--out", `${name}.html`],
      { cwd: FOLDER },
    );
    expect(status, stderr).toBe(0);
  }
});

afterAll(() => browser?.close());

/** Every page that a test opens must request nothing but itself, and log nothing. */
async function open(name, { viewport = { width: 1200, height: 900 }, ...options } = {}, engine = "chromium") {
  const page = await newPage(engine, viewport, options);
  const url = pathToFileURL(join(FOLDER, `${name}.html`)).href;
  const events = [];
  page.on("request", (request) => events.push(request.url()));
  page.on("console", (message) => events.push(message.text()));
  page.on("pageerror", (error) => events.push(error.message));
  onTestFinished(async () => {
    await page.close();
    // Firefox counts the empty icon and a font of its own, which are in their addresses.
    expect(events.filter((event) => event !== url && !/^(data|blob):/.test(event))).toEqual([]);
  });
  await page.goto(url);
  return page;
}

// These use only what Playwright and Puppeteer both have.
const wordsOn = (page, selector = "output") => page.$eval(selector, (element) => element.textContent);
const styleOf = (page, selector, name) =>
  page.$eval(selector, (element, name) => getComputedStyle(element)[name], name);
const liveFigure = (page, svg = "figure.live > svg") => page.$eval(svg, (element) => element.outerHTML);

function centreOf(page, selector) {
  return page.$eval(selector, (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  });
}

/** The live orbit, in the units of the axes. */
async function trailOn(page) {
  const svg = (await liveFigure(page)).replace(/<path class="trail".*?<\/path>/, '<g class="drawn">$&</g>');
  return marksIn(documentOf(svg), "drawn");
}

const near = (point) => point.map((x) => expect.closeTo(x, 1));

/** Where a point of the plane is in the window, by the ticks. */
async function placeOf(page, point, svg = "figure.live > svg") {
  const figure = documentOf(await liveFigure(page, svg));
  const [zero, one] = [0, 1].map((pixel) => valueAt(figure, [pixel, pixel]));
  const pixels = point.map((x, i) => (x - zero[i]) / (one[i] - zero[i]));
  return page.$eval(
    svg,
    (element, [p, q]) => {
      const { x, y } = new DOMPoint(p, q).matrixTransform(element.getScreenCTM());
      return [Math.round(x), Math.round(y)];
    },
    pixels,
  );
}

/** Downloads the first figure, and keeps it under this name. */
async function download(page, name) {
  const file = join(DOWNLOADS, "figure-1.svg");
  await page.click("figcaption > button");
  await expect.poll(() => existsSync(file) && readFileSync(file, "utf8")).toMatch(/<\/svg>\n$/);
  renameSync(file, join(FOLDER, name));
  return documentOf(readFileSync(join(FOLDER, name), "utf8"));
}

/** How an SVG file looks when it is opened alone. */
async function pictureOf(engine, name) {
  const viewer = await newPage(engine, { width: 500, height: 640 });
  await viewer.goto(pathToFileURL(join(FOLDER, name)).href);
  const counts = ["parsererror", ".anchor circle"].map((selector) =>
    viewer.$$eval(selector, (all) => all.length),
  );
  expect(await Promise.all(counts)).toEqual([0, 4]);
  const picture = await viewer.screenshot({ path: join(FOLDER, `${name}-${engine}.png`) });
  await viewer.close();
  return Buffer.from(picture);
}

describe.each(["firefox", "chromium"])("in %s", (engine) => {
  afterAll(async () => {
    await firefox?.close();
    firefox = undefined;
  });

  test("dragging the start draws the library's orbit from there, marked as floating-point", async () => {
    const page = await open("depots", {}, engine);
    const from = await centreOf(page, ".handle");
    await page.mouse.move(Math.round(from.x), Math.round(from.y));
    await page.mouse.down();
    await page.mouse.move(...(await placeOf(page, [1, 4])), { steps: 4 });
    await page.mouse.up();

    const trail = await trailOn(page);
    let x = [1, 4];
    for (const drawn of trail.slice(0, 5)) {
      expect(drawn).toEqual(near(x));
      x = doubleStep(DEPOTS.points, DEPOTS.weights, x);
    }
    const optimum = weiszfeld(["solve", "depots.json", "--json"], { cwd: FOLDER }).json.point;
    expect(await wordsOn(page)).toMatch(/^Floating-point orbit, not proved/);
    const [, end] = /arrives at the optimum \((.*)\) in \d+ steps/.exec(await wordsOn(page));
    expect(end.split(",").map(Number)).toEqual(optimum.map((text) => expect.closeTo(Number(text), 4)));
    await page.screenshot({ path: join(FOLDER, `dragged-${engine}.png`), fullPage: true });

    await page.click(".controls button");
    expect(await page.$(".trail")).toBeNull();
    expect(await centreOf(page, ".handle")).toEqual(from);
  });

  test("the arrow keys move the start too", async () => {
    const page = await open("depots", {}, engine);
    await page.$eval(".handle", (handle) => handle.focus());
    await page.keyboard.press("ArrowUp");
    const [[x, y]] = await trailOn(page);
    expect(x).toBeCloseTo(6, 1);
    expect(y).toBeGreaterThan(1.1);
  });

  test("after a click on the picture, the arrow keys move the start and not the page", async () => {
    const page = await open("depots", { viewport: { width: 1200, height: 700 } }, engine);
    await page.mouse.click(...(await placeOf(page, [2, 2])));
    const scrolled = await page.evaluate(() => scrollY);
    for (const _ of [1, 2, 3]) await page.keyboard.press("ArrowDown");
    const [[x, y]] = await trailOn(page);
    expect([x, await page.evaluate(() => scrollY)]).toEqual([expect.closeTo(2, 1), scrolled]);
    expect(y).toBeLessThan(1.6);
  });

  test("the words and the axes are in the file's own coordinates", async () => {
    const page = await open("grid", {}, engine);
    expect(
      await page.$$eval('figure.live [aria-label$="axis label"]', (all) =>
        all.map((label) => label.textContent),
      ),
    ).toEqual(["northing", "easting"]);
    await page.mouse.click(...(await placeOf(page, [391050, 5820020])));
    const words = await wordsOn(page);
    const [from, to] = [...words.matchAll(/\((.*?)\)/g)].map(([, point]) => point.split(",").map(Number));
    expect(from).toEqual([expect.closeTo(391050, -0.5), expect.closeTo(5820020, -0.5)]);
    expect(to).toEqual([391000, 5820000]);
    await page.screenshot({ path: join(FOLDER, `grid-${engine}.png`), fullPage: true });
  });

  test("a start outside the frame has no handle, and one near a trap or an anchor snaps to it", async () => {
    const page = await open("traps", {}, engine);
    const opacity = () => styleOf(page, ".handle", "opacity");
    const said = async (point) => {
      await page.mouse.click(...(await placeOf(page, point)));
      return wordsOn(page);
    };
    expect(await opacity()).toBe("0");
    expect(await wordsOn(page, "figure.live .caption")).toContain("Outside the frame: start");
    expect(await said([0.06, -3.95])).toBe(
      "Proved: from the marked start near (0, -4), one step lands exactly on a₃, which is not optimal and is never left.",
    );
    expect([await opacity(), await trailOn(page)]).toEqual(["1", [near([0, -4]), near([0, 0])]]);
    await page.screenshot({ path: join(FOLDER, `snapped-${engine}.png`), fullPage: true });
    for (const _ of [1, 2]) await page.keyboard.press("ArrowRight");
    expect(await wordsOn(page)).toMatch(/not proved.*arrives at the optimum \(0, 0\.57735\)/);
    expect(await said([1.05, 0.05])).toMatch(/^Proved: .* a₁ at \(1, 0\), though it is not optimal/);
  });

  test("an orbit that has not arrived is said to be cut off", async () => {
    const page = await open("slow", {}, engine);
    await page.mouse.click(...(await placeOf(page, [1.5, -1])));
    expect(await wordsOn(page)).toMatch(/cut off after 2,000 steps at \(0\.00\d+, 0\), short of the optimum/);
  });

  test("a click on what is only projected on the plane says so", async () => {
    const page = await open("kuhn", {}, engine);
    const said = async (point) => {
      await page.mouse.click(...(await placeOf(page, point)));
      return wordsOn(page);
    };
    expect(await said([0, -3.3])).toMatch(/of the continuum is only a projection.*not proved.*arrives/);
    expect(await said([0, -2.5])).toMatch(/of x₀ and the continuum is only a projection.*not proved/);
    await page.screenshot({ path: join(FOLDER, `projected-${engine}.png`) });
    expect(await said([2, -3])).toMatch(/^Floating-point orbit/);
  });

  test("among crowded anchors a start is free to lie between them, and a close-up takes clicks", async () => {
    const page = await open("crowd", {}, engine);
    await page.mouse.click(...(await placeOf(page, [2.5, 4.5])));
    expect(await wordsOn(page)).toMatch(/^Floating-point orbit.*arrives/);
    const said = async (point) => {
      await page.mouse.click(...(await placeOf(page, point, "figure + figure > svg")));
      return wordsOn(page, "figure + figure output");
    };
    expect(await said([3.02, 4.02])).toMatch(/^Proved: .* a₄₄ at \(3, 4\)/);
    expect(await said([3.55, 4.55])).toMatch(/from \(3\.5\d*, 4\.5\d*\) it arrives/);
    await page.screenshot({ path: join(FOLDER, `crowd-${engine}.png`) });
  });

  test("a command is copied as it stands, and the button is soon ready again", async () => {
    const page = await open("everything", { permissions: ["clipboard-read", "clipboard-write"] }, engine);
    await page.$eval(".copyable button", (button) => {
      window.labels = [];
      new MutationObserver(() => labels.push(button.textContent)).observe(button, { childList: true });
    });
    await page.click(".copyable button");
    await expect.poll(() => page.evaluate(() => labels)).toEqual(["Copied", "Copy"]);
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(copied).toMatch(/^npx weiszfeld replay \S+\.json$/);
    expect(weiszfeld(copied.split(" ").slice(2), { cwd: FOLDER }).status).toBe(0);
  });

  test("a figure downloads as it is on the screen: moved, or else as --out draws it, even from a dark page", async () => {
    const page = await open("depots", { colorScheme: "dark" }, engine);
    await page.mouse.click(...(await placeOf(page, [2, 2])));
    const moved = await download(page, "moved.svg");
    expect(textOf(moved.querySelector("#captions")).replaceAll(" ", "")).toContain(
      (await wordsOn(page)).replaceAll(" ", ""),
    );
    expect(moved.querySelector(".trail").getAttribute("d")).toBe(
      await page.$eval(".trail", (trail) => trail.getAttribute("d")),
    );
    await page.click(".controls button");
    await download(page, "reset.svg");
    weiszfeld(["report", "depots.json", "--out", "depots.svg"], { cwd: FOLDER });
    const drawn = await pictureOf(engine, "depots.svg");
    expect(drawn.equals(await pictureOf(engine, "reset.svg"))).toBe(true);
    expect(drawn.equals(await pictureOf(engine, "moved.svg"))).toBe(false);
  });

  test("in a narrow window nothing overflows, and no number is broken", async () => {
    for (const name of ["everything", "grid"]) {
      const page = await open(name, { viewport: PHONE.viewport }, engine);
      await page.$$eval("details", (all) => all.map((details) => details.toggleAttribute("open", true)));
      const { scrollWidth, clientWidth } = await page.$eval("html", ({ scrollWidth, clientWidth }) => ({
        scrollWidth,
        clientWidth,
      }));
      expect(scrollWidth).toBe(clientWidth);
      const ends = await page.$$eval("nav a", (all) => all.map((link) => link.getBoundingClientRect().right));
      expect(Math.max(...ends)).toBeLessThanOrEqual(clientWidth);
      const weights = await page.$$eval("td.number:not(:empty, :has(.long))", (cells) =>
        cells.map((cell) => {
          const range = document.createRange();
          range.selectNodeContents(cell);
          const lines = [...range.getClientRects()];
          return {
            lines: new Set(lines.map(({ top }) => top)).size,
            isSeen: lines.every(({ right }) => right <= innerWidth),
          };
        }),
      );
      expect(weights.length).toBeGreaterThan(4);
      expect(weights).toEqual(weights.map(() => ({ lines: 1, isSeen: true })));
      await page.screenshot({ path: join(FOLDER, `narrow-${name}-${engine}.png`), fullPage: true });
    }
  });
});

test("on a phone a finger drags the start, and the page stays put", async () => {
  const page = await open("depots", PHONE);
  const from = await centreOf(page, ".handle");
  const input = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => input.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", from);
  for (const step of [1, 2, 3, 4]) await touch("touchMove", { x: from.x - 20 * step, y: from.y - 20 * step });
  await touch("touchEnd");
  await expect
    .poll(() => centreOf(page, ".handle"), { timeout: 30_000 })
    .toEqual({ x: expect.closeTo(from.x - 80, 0), y: expect.closeTo(from.y - 80, 0) });
  expect(await page.evaluate(() => scrollY)).toBe(0);
});

test.each([
  ["desktop", {}],
  ["dark", { colorScheme: "dark" }],
  ["phone", PHONE],
  ["dark-phone", { ...PHONE, colorScheme: "dark" }],
])("%s: nothing overflows, text is legible, and both examples can be seen", async (name, options) => {
  const page = await open("everything", options);
  await page.screenshot({ path: join(FOLDER, `${name}.png`), fullPage: true });
  expect((await page.locator("#index").boundingBox()).y).toBeLessThan(page.viewportSize().height / 2);
  await page
    .locator("details")
    .evaluateAll((all) => all.map((details) => details.toggleAttribute("open", true)));
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize().width);
  const sizes = await page
    .locator(".plot text")
    .evaluateAll((all) =>
      all.map((text) => Number.parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a),
    );
  expect(Math.min(...sizes)).toBeGreaterThanOrEqual(10);
  const curveIn = (example, symbol) =>
    page
      .locator("article", { hasText: example })
      .locator("figure", { hasText: "Seen from the side" })
      .locator(`.${symbol} path`)
      .boundingBox();
  const [line, circle] = [
    await curveIn("1989, Example 1", "preimages"),
    await curveIn("1989, Example 2", "traps"),
  ];
  expect(line.height).toBeGreaterThan(240);
  expect(circle.height).toBeGreaterThan(100);
  expect(circle.width / circle.height).toBeCloseTo(1, 1);
});

test("no two symbols differ by colour alone", async () => {
  const page = await open("everything");
  const shapes = await page
    .locator(".key li")
    .evaluateAll((all) =>
      all.map((item) => [
        item.dataset.symbol,
        item.innerHTML.replace(/var\(--\w+\)|plot-marker-\d+|<\/svg>.*/g, ""),
      ]),
    );
  const byMeaning = new Map(shapes);
  expect(byMeaning.size).toBeGreaterThan(12);
  expect(new Set(byMeaning.values()).size).toBe(byMeaning.size);
});

test("print is dark on white, unfolds what is folded, and has no controls", async () => {
  const page = await open("everything", { colorScheme: "dark" });
  const kind = page.locator(".kinds li").first();
  expect(await kind.evaluate((item) => item.checkVisibility())).toBe(false);
  await page.emulateMedia({ media: "print" });
  expect(await kind.evaluate((item) => item.checkVisibility())).toBe(true);
  expect(await page.locator(".controls:visible, nav:visible").count()).toBe(0);
  const colours = await page.evaluate(() => [
    getComputedStyle(document.body).backgroundColor,
    getComputedStyle(document.body).color,
  ]);
  expect(colours).toEqual(["rgb(255, 255, 255)", "rgb(34, 37, 42)"]);
  await page.pdf({ path: join(FOLDER, "print.pdf"), format: "A4" });
});

test("with no arguments, the store and every shipped fixture are shown, and each is proved again", async () => {
  const [example] = storedFixtures(shippedStore(), "kuhn-convergence");
  writeAtomically(
    join(FOLDER, "counterexamples/mine/a.json"),
    fixtureText({ ...example.fixture, claim: "mine" }),
  );
  const { status, stderr } = weiszfeld(["report", "--out", "shipped.html", "--seconds", "600"], {
    cwd: FOLDER,
  });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: .*"mine" with --claims\.\n$/)]);
  const page = await open("shipped", PHONE);
  const shipped = findJsonFiles([shippedStore()]).length;
  expect(await page.locator("article", { hasText: "proved again from its values" }).count()).toBe(shipped);
  expect(await page.locator("article", { hasText: "not judged again" }).textContent()).toContain(
    "Against mine",
  );
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(20_000);

  // Every article has a link in the index, and a record is under its claim's name there.
  const ids = await page.locator("article").evaluateAll((all) => all.map(({ id }) => `#${id}`));
  const links = await page.locator("#index a").evaluateAll((all) => all.map(({ hash }) => hash));
  expect(new Set(links)).toEqual(new Set(ids));
  expect(
    await page.locator("#index li", { hasText: "Against preimage-count-bound" }).locator("a").count(),
  ).toBe(storedFixtures(shippedStore(), "preimage-count-bound").length);

  // The index leads to a record that is folded away, and the menu leads back.
  const record = page.locator("article", { hasText: "6 solutions for 4 anchors in dimension 2" });
  expect(await record.locator("figure").first().isVisible()).toBe(false);
  await page.locator(".records tr", { hasText: "k = 2" }).locator("a").first().click();
  const [menu, heading] = [await page.locator("nav").boundingBox(), await record.locator("h3").boundingBox()];
  expect([menu.y, await record.locator("figure").first().isVisible()]).toEqual([0, true]);
  expect(heading.y - menu.height).toBeGreaterThan(0);
  expect(heading.y - menu.height).toBeLessThan(60);
  await page.getByRole("link", { name: "Index" }).click();
  expect((await page.locator("#index").boundingBox()).y).toBeCloseTo(menu.height, -2);

  await page
    .locator("details")
    .evaluateAll((all) => all.map((details) => details.toggleAttribute("open", true)));
  expect(await page.locator("main").innerHTML()).not.toMatch(/NaN|Not settled/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
});

test("a claim that held and one that was refuted differ in sign and in colour", async () => {
  const page = await open("everything");
  const looks = await page
    .locator("#claims .badge")
    .evaluateAll((all) => all.map((badge) => [badge.textContent[0], getComputedStyle(badge).color]));
  expect(looks.map(([sign]) => sign)).toEqual(["✓", "✗", "?"]);
  expect(new Set(looks.map(([, colour]) => colour)).size).toBe(3);
});

test("without scripts the pictures are there, and no drag is offered", async () => {
  const page = await open("depots", { javaScriptEnabled: false });
  expect(await page.locator(".plot .orbit").first().isVisible()).toBe(true);
  expect(await page.locator("output, button").count()).toBe(0);
});

test("hostile text is shown as text, even with the page's policy switched off", async () => {
  const page = await open("hostile", { ...PHONE, bypassCSP: true });
  expect(await page.title()).toMatch(/^Weiszfeld/);
  expect(await page.locator("img").count()).toBe(0);
  expect(await page.locator("#audits").textContent()).toContain(HOSTILE);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
});

test("the README's picture is an image that a browser can decode", async () => {
  const page = await newPage("chromium", { width: 960, height: 620 });
  await page.setContent(
    `<img src="data:image/svg+xml;base64,${readFileSync("docs/example-2.svg", "base64")}">`,
  );
  expect(await page.locator("img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(600);
  await page.screenshot({ path: join(FOLDER, "readme.png") });
});
