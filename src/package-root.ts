import { createRequire } from "node:module";
import { join } from "node:path";

const MANIFEST = createRequire(import.meta.url).resolve("weiszfeld-check/package.json");

/** A path from the folder that holds our package.json, in a clone or in node_modules. */
export const inPackage = (...parts: string[]): string => join(MANIFEST, "..", ...parts);
