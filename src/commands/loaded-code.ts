/** What a command puts on trial: the built-in claims, those of `--claims`, and the map of `--map`. */
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Claim, checkedClaim, claimsAmong, mapNameOf } from "../claim/definition.js";
import { type Subject, shipped } from "../claim/subject.js";
import { onDisk } from "../files/disk.js";
import { at, InputError, quoted } from "../input-error.js";
import type { StepMap } from "../iteration/step-map.js";
import { didYouMean } from "../nearest-name.js";
import { mapNamed, weiszfeldMap } from "../weiszfeld/maps.js";
import { CODE_FILE, compile, type Exports, exportsOf, placeOf, type UserCode } from "./user-code.js";

export interface CodeOptions {
  readonly claims?: readonly string[];
  readonly map?: string;
}

/** Plain data from which `openCode` makes the same trial in any thread. */
export interface CodeSource {
  /** Its entries are the claims' files, and last the map's if `builtInMap` is missing. */
  readonly code?: UserCode;
  readonly builtInMap?: string;
}

export interface LoadedCode {
  readonly source: CodeSource;
  /** The built-in claims, then the user's. */
  readonly claims: readonly Claim[];
  /** Those that `--claims` named. */
  readonly own: readonly Claim[];
  /** Its `map` is the map on trial. */
  readonly subject: Subject;
  /** The map's name as stored files give it: missing for Weiszfeld's. */
  readonly mapName: string | undefined;
  /** The subject for a name in a stored file, unless that is a user's map which was not loaded. */
  subjectFor(mapName: string | undefined): Subject | undefined;
}

export const BUILT_IN_MAP = /^(weiszfeld|vardi-zhang|ostresh=[^a-z]*(e[+-]?\d+)?)$/;
const NOT_CLAIMS = /^\.|\.(test|spec|config|d)\.\w+$/;

export async function loadCode(options: CodeOptions): Promise<LoadedCode> {
  return openCode(await sourceOf(options));
}

/** Only the map, for a command that needs no claims. */
export async function loadMap(map: string): Promise<StepMap> {
  return mapIn(await sourceOf({ map }));
}

export async function openCode(source: CodeSource): Promise<LoadedCode> {
  const { claims: builtIn } = await import("../../properties/index.js");
  const map = await mapIn(source);
  const own = await claimsIn(source, builtIn);
  const subject = { ...shipped, map };
  return {
    source,
    claims: [...new Set([...builtIn, ...own])],
    own,
    subject,
    mapName: mapNameOf(subject),
    subjectFor(name = weiszfeldMap.name) {
      if (name === map.name) return subject;
      return BUILT_IN_MAP.test(name) ? { ...shipped, map: mapNamed(name) } : undefined;
    },
  };
}

/** Gives the files that the trial is made from, as they are when asked, even if it does not load. */
export async function pathsBehind(options: CodeOptions): Promise<() => string[]> {
  const imported = new Set<string>();
  const given = [...(options.claims ?? []), options.map ?? ""].filter(
    (path) => path && !BUILT_IN_MAP.test(path),
  );
  const filesAt = (path: string): string[] => {
    try {
      return codeFilesAt(path);
    } catch {
      return [path];
    }
  };
  // The run itself will meet any fault, and report it.
  await sourceOf(options, imported).catch(() => {});
  return () => [...given.flatMap(filesAt), ...imported];
}

async function sourceOf(
  { claims = [], map = weiszfeldMap.name }: CodeOptions,
  imported?: Set<string>,
): Promise<CodeSource> {
  const entries = at("--claims", () => [...new Set(claims.flatMap(codeFilesAt))]);
  const builtInMap = BUILT_IN_MAP.test(map) ? map : undefined;
  if (!builtInMap) entries.push(at("--map", () => mapFile(map)));
  return {
    code: entries.length > 0 ? await compile(entries, imported) : undefined,
    builtInMap,
  };
}

function codeFilesAt(path: string): string[] {
  if (!onDisk("read", path, () => statSync(path)).isDirectory()) {
    if (CODE_FILE.test(path)) return [path];
    throw new InputError(`${path} is not a .ts, .mts, .js or .mjs file`);
  }
  const names = onDisk("read", path, () => readdirSync(path));
  const files = names.filter((name) => CODE_FILE.test(name) && !NOT_CLAIMS.test(name));
  if (files.length === 0) throw new InputError(`${path} holds no .ts, .mts, .js or .mjs file`);
  return files.sort().map((name) => join(path, name));
}

function mapFile(path: string): string {
  if (CODE_FILE.test(path)) return codeFilesAt(path)[0];
  throw new InputError(
    `there is no map ${quoted(path)}${didYouMean(path, ["weiszfeld", "vardi-zhang", "ostresh=3/2"])}; ` +
      "use weiszfeld, vardi-zhang, ostresh=λ with λ > 0, or the path of a .ts, .mts, .js or .mjs file",
  );
}

async function mapIn({ code, builtInMap }: CodeSource): Promise<StepMap> {
  if (!code || builtInMap !== undefined) return at("--map", () => mapNamed(builtInMap ?? weiszfeldMap.name));
  const file = code.entries.at(-1);
  const map = (await exportsOf(code)).at(-1)?.default as Partial<StepMap> | undefined;
  if (typeof map?.name !== "string" || typeof map.apply !== "function" || !map.stretch) {
    throw new InputError(
      `${file}: its default export is not a map; write export default map({ name, step })`,
    );
  }
  // Stored files know a map only by its name.
  if (BUILT_IN_MAP.test(map.name)) throw new InputError(`${file}: the name ${quoted(map.name)} is taken`);
  return map as StepMap;
}

async function claimsIn({ code, builtInMap }: CodeSource, builtIn: readonly Claim[]): Promise<Claim[]> {
  const files = code?.entries.slice(0, builtInMap === undefined ? -1 : undefined) ?? [];
  if (!code || files.length === 0) return [];
  const modules: readonly Exports[] = await exportsOf(code);
  const found = new Map<Claim, string>();
  for (const [index, file] of files.entries()) {
    for (const claim of claimsAmong(modules[index])) {
      if (found.has(claim)) continue;
      const twin = [...builtIn, ...found.keys()].find((other) => other !== claim && other.id === claim.id);
      if (twin) {
        const other = found.get(twin);
        const owner =
          other === file ? "another claim there" : other ? placeOf(claim.id, [other]) : "a built-in claim";
        throw new InputError(`${placeOf(claim.id, [file])}: the id ${quoted(claim.id)} is taken by ${owner}`);
      }
      found.set(
        at(file, () => checkedClaim(claim)),
        file,
      );
    }
  }
  if (found.size === 0) {
    throw new InputError(`${files.join(", ")}: no claim is exported; write export const name = claim({ … })`);
  }
  return [...found.keys()];
}
