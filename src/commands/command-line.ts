/** From options back to the words that give them: for every "reproduce" line, and for a command that starts itself again. */
import { shellOption, shellWord } from "../text.js";

/** "--max-dim" for `maxDim`. */
export const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;

/**
 * Each flag with its value: `{ maxDim: 2 }` is `["--max-dim", "2"]`. A list repeats its flag, `true` gives it alone,
 * and `false`, `null` and `undefined` leave it out.
 */
export function asTyped(options: object): [flag: string, value?: string][] {
  return Object.entries(options).flatMap(([name, given]) =>
    [given === false ? [] : (given ?? [])]
      .flat()
      .map((value): [string, string?] => (value === true ? [flagOf(name)] : [flagOf(name), `${value}`])),
  );
}

/** A command to paste into a POSIX shell. Its `operand` is a file or an id, and stays one word whatever it holds. */
export function commandLine(command: string, operand: string | undefined, options: object = {}): string {
  return [
    `npx weiszfeld ${command}`,
    ...(operand === undefined ? [] : [shellWord(operand.replace(/^-/, "./-"))]),
    ...asTyped(options).map(([flag, value]) => (value === undefined ? flag : shellOption(flag, value))),
  ].join(" ");
}
