/**
 * Users' modules, TypeScript included. They are compiled once, into one text that every thread then runs, so a
 * file that is saved during a run cannot make two workers disagree.
 */
import { existsSync, readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { init, parse } from "es-module-lexer";
import type { BuildFailure, Plugin } from "esbuild";
import { thrownAt } from "../claim/thrown-at.js";
import { digestOf } from "../engine/stored-file.js";
import { InputError, messageOf, quoted } from "../input-error.js";
import { didYouMean } from "../nearest-name.js";
import { inPackage } from "../package-root.js";
import { reserveOutput } from "./output.js";

export const CODE_FILE = /\.m?[jt]s$/;

export type Exports = Readonly<Record<string, unknown>>;

/** Plain data, so that it can cross threads. */
export interface UserCode {
  /** The files that were asked for. */
  readonly entries: readonly string[];
  /** Those and what they import, packages aside. */
  readonly files: readonly string[];
  /** Changes when the text of one of `files` does, but not with its line ends, which git may turn. */
  readonly digest: string;
  /** What a release that hashed the line ends too may have stored for the same code. */
  readonly formerDigests: readonly string[];
  readonly url: string;
}

/** In a clone, our own sources stand for their build. A second copy would have classes of its own. */
function builtFrom(file: string): string | undefined {
  const inside = relative(inPackage(), file);
  const built = inside.startsWith("dist") ? file : inPackage("dist", inside.replace(/\.ts$/, ".js"));
  return /^(src|properties|dist)[\\/]/.test(inside) && existsSync(built) ? built : undefined;
}

/** The module that `import` finds. `require.resolve` would give the CommonJS copy of the solver. */
function ownExport(name: string): string | undefined {
  const { exports } = JSON.parse(readFileSync(inPackage("package.json"), "utf8"));
  const file: string | undefined = exports[name.replace("weiszfeld-check", ".")]?.default;
  return file && inPackage(file);
}

/** Packages are left to Node. This one always means the copy that is running, installed beside the file or not. */
const leavePackages: Plugin = {
  name: "leave-packages",
  setup(build) {
    build.onResolve({ filter: /./ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
      if (pluginData) return undefined;
      const leave = (file: string) => ({
        path: kind === "require-call" ? file : pathToFileURL(file).href,
        external: true,
      });
      const own = /^weiszfeld-check($|\/)/.test(path) ? ownExport(path) : undefined;
      if (own) return leave(own);
      const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: true });
      if (found.errors.length > 0 || found.external) return undefined;
      const built = builtFrom(found.path);
      if (built) return leave(built);
      const isPackage = found.path.split(sep).includes("node_modules") && /\.[cm]?js$/.test(found.path);
      return isPackage ? leave(found.path) : undefined;
    });
  },
};

/** The name under which the compiled code finds this module. */
const RUNTIME = "__weiszfeld";

/** Notes each file in `read`. `import.meta` and a computed `import()` must go on meaning that file, and not the bundle. */
const loadingFiles = (read: Set<string>): Plugin => ({
  name: "load-files",
  setup(build) {
    build.onLoad({ filter: /./, namespace: "file" }, async ({ path }) => {
      read.add(relative(".", path));
      if (!/\.[cm]?[jt]sx?$/.test(path)) return undefined;
      let contents = readFileSync(path, "utf8");
      // The lexer's errors name no line. esbuild meets the same fault, and does.
      const [imports] = await init.then(() => parse(contents)).catch(() => [[]] as const);
      const file = JSON.stringify(path);
      for (const { d: kind, n: name, ss: from, se: to } of imports.toReversed()) {
        const replace = (end: number, call: string): string =>
          `${contents.slice(0, from)}${RUNTIME}.${call}(${file})${contents.slice(end)}`;
        if (kind === -2) contents = replace(to, "metaOf");
        else if (kind >= 0 && name === undefined) contents = replace(kind, "importFrom");
      }
      return { contents, loader: "default" };
    });
  },
});

/** Every file that it reads is added to `read`, also when it fails. With an `importer`, the entries are as it names them. */
export async function compile(
  entries: readonly string[],
  read = new Set<string>(),
  importer?: string,
): Promise<UserCode> {
  const { build } = await import("esbuild");
  const imports = entries.map(
    (file, i) => `import * as m${i} from ${JSON.stringify(importer ? file : resolve(file))};`,
  );
  const here = JSON.stringify(pathToFileURL(`.${sep}`).href);
  const { outputFiles } = await build({
    stdin: {
      contents: `${imports.join("")} export default [${entries.map((_, i) => `m${i}`)}];`,
      resolveDir: dirname(importer ?? "."),
    },
    banner: {
      js: `const require = (await import("node:module")).createRequire(${here});\nconst { runtime: ${RUNTIME} } = await import(${JSON.stringify(import.meta.url)});`,
    },
    plugins: [leavePackages, loadingFiles(read)],
    bundle: true,
    format: "esm",
    platform: "node",
    target: `node${process.versions.node}`,
    conditions: [],
    sourcemap: "inline",
    sourcesContent: false,
    write: false,
    logLevel: "silent",
  }).catch((failure: Partial<BuildFailure>) => {
    if (!failure.errors?.length) throw failure;
    const [{ text, location }] = failure.errors;
    const place =
      location && location.file !== "<stdin>"
        ? `${relative(".", location.file)}:${location.line}`
        : entries.join(", ");
    throw new InputError(`${place}: ${text}`);
  });
  const files = [...read].sort();
  const digestWith = (lineEnd: string): string => {
    const texts = files.map((file) => readFileSync(file, "utf8").replace(/\r?\n/g, lineEnd)).sort();
    return digestOf(JSON.stringify(texts));
  };
  return {
    entries,
    files,
    digest: digestWith("\n"),
    formerDigests: ["$&", "\r\n"].map(digestWith),
    url: `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`,
  };
}

/**
 * What the compiled code calls.
 * @public
 */
export const runtime = {
  metaOf: (file: string) => ({
    url: pathToFileURL(file).href,
    filename: file,
    dirname: dirname(file),
    resolve: (name: string): string =>
      /^(\.{0,2}\/|\w+:)/.test(name)
        ? new URL(name, pathToFileURL(file)).href
        : isBuiltin(name)
          ? `node:${name}`
          : pathToFileURL(ownExport(name) ?? createRequire(file).resolve(name)).href,
  }),
  /** `import()` of a name that is computed, and so could not be bundled. */
  importFrom:
    (importer: string) =>
    async (name: unknown): Promise<Exports> => {
      const text = String(name);
      const [exports] = await exportsOf(
        await compile([text.startsWith("file:") ? fileURLToPath(text) : text], undefined, importer),
      );
      return exports;
    },
};

/** The exports of each entry. A thread runs the code only once. */
export async function exportsOf(code: UserCode): Promise<readonly Exports[]> {
  reserveOutput();
  try {
    return (await import(code.url)).default;
  } catch (error) {
    const [, from, name] =
      /module '(.+)' does not provide an export named '(.+)'/.exec(messageOf(error)) ?? [];
    if (name === undefined) {
      throw new InputError(`${thrownAt(error) ?? code.entries.join(", ")}: ${messageOf(error)}`);
    }
    const hint = didYouMean(name, Object.keys(await import(from)));
    throw new InputError(`${placeOf(name, code.files)}: the package exports no ${quoted(name)}${hint}`);
  }
}

/** "file:line" of the first line that has this word, or else the files' names. */
export function placeOf(word: string, files: readonly string[]): string {
  for (const file of files) {
    const lines = readFileSync(file, "utf8").split("\n");
    const index = lines.findIndex((line) => line.split(/[^\w$-]+/).includes(word));
    if (index >= 0) return `${file}:${index + 1}`;
  }
  return files.join(", ");
}
