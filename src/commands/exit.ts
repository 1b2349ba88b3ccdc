import { constants } from "node:os";

/** Exit statuses, which scripts rely on. */
export const EXIT = {
  asExpected: 0,
  surprise: 1,
  badInput: 2,
  unproved: 3,
} as const;

let isOurExit = false;

/** Any other exit is a claim's or a map's, and must not pass for a run that went well. */
export const isExitExpected = (): boolean => isOurExit;

export function exitOnPurpose(): never {
  isOurExit = true;
  process.exit();
}

export function exitOnSignal(signal: NodeJS.Signals): never {
  process.exitCode = 128 + constants.signals[signal];
  exitOnPurpose();
}
