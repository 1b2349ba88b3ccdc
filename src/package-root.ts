import { createRequire } from "node:module";
import { dirname } from "node:path";

/** The folder that holds our package.json, in a clone or in node_modules. */
export function packageRoot(): string {
  return dirname(createRequire(import.meta.url).resolve("weiszfeld-check/package.json"));
}
