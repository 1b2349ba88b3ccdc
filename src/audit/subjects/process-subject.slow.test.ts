import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { InputError } from "../../input-error.js";
import { scratchFolder } from "../../testing/cli.js";
import { EVERYTHING } from "../testing/solvers.js";
import { SolverProcess } from "./process-subject.js";

async function started(command, timeouts = {}) {
  const subject = new SolverProcess(
    { command, channel: 1 },
    { timeout: 60_000, startup: 60_000, ...timeouts },
  );
  onTestFinished(subject.close);
  await subject.start(EVERYTHING);
  return subject;
}

/** Answers with the first point, and does `mischief` when that is [13]. */
const serverWith = (mischief, before = "") => [
  process.execPath,
  "-e",
  `${before}; require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
    const { id, points: [point] } = JSON.parse(line);
    if (point[0] === 13) { ${mischief} } else console.log(JSON.stringify({ id, point }));
  })`,
];
const onePoint = (x) => ({ points: [[x]], weights: [1] });
const FIRST_REPLY = '{"id": 0, "point": [0, 0]}';
const FLOOD = 'const go = () => process.stdout.write("x".repeat(1e6), go); go()';

test.each([
  ["throws", 'throw new Error("unlucky")', {}, "crash", /exited with status 1: .*unlucky/],
  ["is killed", 'process.kill(process.pid, "SIGKILL")', {}, "crash", /killed by SIGKILL/],
  ["floods", FLOOD, {}, "crash", /over 16 MB without a reply/],
  ["spins", "for (;;);", { timeout: 700 }, "hang", /no answer within 700 ms/],
  ["forgets the id", 'console.log("[13]")', { timeout: 700 }, "hang", /not a reply to this case: \[13\]/],
])("a subject that %s is described, and started again", async (_, mischief, timeouts, fault, explanation) => {
  const { ask } = await started(serverWith(mischief), timeouts);
  expect(await ask(onePoint(13))).toMatchObject({ fault, explanation: expect.stringMatching(explanation) });
  expect(await ask(onePoint(5))).toEqual({ point: [5] });
});

test("a slow start counts against no case, even after a death", async () => {
  const slowly = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700)";
  const { ask } = await started(serverWith("process.exit(3)", slowly), { timeout: 600 });
  expect(await ask(onePoint(13))).toMatchObject({ fault: "crash" });
  expect(await ask(onePoint(5))).toEqual({ point: [5] });
});

test("at the end a subject may tidy up", async () => {
  const file = join(scratchFolder(), "tidied");
  const subject = await started(["sh", "-c", 'read -r _; echo "$0"; read -r _; : > "$1"', FIRST_REPLY, file]);
  await subject.finish(60_000);
  expect(existsSync(file)).toBe(true);
});

test("a subject that leaves after one answer is told to keep running", async () => {
  const { ask } = await started(["sh", "-c", 'read -r _; echo "$0"', FIRST_REPLY]);
  expect(await ask(onePoint(5))).toMatchObject({ explanation: expect.stringContaining("must keep running") });
});

test("a subject that never replies is told of the protocol", async () => {
  const { ask } = await started([process.execPath, "-e", "process.stdin.resume()"], {
    timeout: 20,
    startup: 20,
  });
  expect(await ask(onePoint(5))).toMatchObject({
    fault: "hang",
    explanation: expect.stringContaining("flush"),
  });
});

test.each([
  [["../no-such-program"], /could not be run: no such file/],
  [
    [process.execPath, "-e", 'console.error("missing library"); process.exitCode = 4'],
    /status 4: missing library/,
  ],
  [[process.execPath, "-e", FLOOD], /without a reply/],
])("%j cannot start", async (command, message) => {
  const error = await started(command).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
