/** The process that serves a `--module` subject. It replies on descriptor 3, so the module may print what it likes. */
import { createWriteStream, writeSync } from "node:fs";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";

function refuse(reason: string): never {
  writeSync(2, `\n${reason}\n`);
  process.exit(1);
}

/** Keeps what JSON would lose or refuse. */
function writable(_: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  return ["bigint", "function", "symbol"].includes(typeof value) ? String(value) : value;
}

const loaded = await import(pathToFileURL(process.argv[2]).href).catch((error) => refuse(String(error)));
const solver: unknown = loaded.default;
if (typeof solver !== "function") refuse("its default export must be a function: (points, weights) => point");

const replies = createWriteStream("", { fd: 3 });
for await (const line of createInterface({ input: process.stdin })) {
  const { id, points, weights, x } = JSON.parse(line);
  for (const point of points) for (const axis of point.keys()) point[axis] ??= Number.NaN;
  const given = [points, weights, ...(x ? [x] : [])];
  const before = structuredClone(given);
  let reply: string;
  try {
    // The first request only asks whether the module has loaded.
    const point = id === 0 ? points[0] : await solver(...given);
    const changedArguments = !isDeepStrictEqual(given, before);
    reply = JSON.stringify({ id, point: point ?? null, changedArguments }, writable);
  } catch (error) {
    reply = JSON.stringify({ id, error: String(error) });
  }
  replies.write(`${reply}\n`);
}
process.exit();
