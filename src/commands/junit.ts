/** JUnit XML, which CI servers show as a list of tests. A test's details are the lines that the terminal gets. */
import { createRequire } from "node:module";
import type { Builder } from "junit-report-builder";
import { plain } from "../text.js";
import type { OutputPath } from "./output-paths.js";

export interface JunitCase {
  readonly name: string;
  /** "error" is for a test that could not be completed or decided. */
  readonly status: "passed" | "failure" | "error" | "skipped";
  /** One line. */
  readonly message?: string;
  readonly details?: readonly string[];
  /** How long it took. */
  readonly seconds?: number;
}

/** `--junit`, for `checkOutputPaths`. Any tool's report may be replaced, since each run makes it anew. */
export const junitOutput = (path: string | undefined): OutputPath => ({
  flag: "--junit",
  path,
  holds: "a JUnit report",
  isOurs: (text) => /^\s*(<\?xml[^>]*>\s*)?<testsuites?\b/.test(text),
});

const require = createRequire(import.meta.url);

/** One suite, with `properties` such as the seed. */
export function junitXml(
  name: string,
  properties: Record<string, string>,
  cases: readonly JunitCase[],
): string {
  // It takes a tenth of a second to load, which a run without --junit is spared.
  const report: Builder = require("junit-report-builder").newBuilder().name(name);
  const suite = report.testSuite().name(name);
  for (const [key, value] of Object.entries(properties)) suite.property(key, plain(value));
  for (const { status, seconds = 0, ...one } of cases) {
    const test = suite.testCase().name(plain(one.name)).className(name).time(rounded(seconds));
    const [message, body] = [safe(one.message ?? ""), one.details?.map(safe).join("\n") ?? ""];
    if (status === "failure") test.failure(message).stacktrace(body);
    else if (status === "error") test.error(message, undefined, body);
    else test.standardOutput(`${message}\n${body}`.trim());
    if (status === "skipped") test.skipped();
  }
  suite.time(rounded(cases.reduce((sum, { seconds = 0 }) => sum + seconds, 0)));
  return `${report.build()}\n`;
}

/** To a millisecond. */
const rounded = (seconds: number): number => Math.round(seconds * 1000) / 1000;

/** The library puts a body in a CDATA section, and guards only against the first "]]>" that would end it. */
const safe = (text: string): string => plain(text).replaceAll("]]>", "]]\\x3e");
