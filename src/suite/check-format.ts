/** `check --json` names its format, so that saved output can be read back. */
export const CHECK_FORMAT = { format: "weiszfeld-check/check", version: 1 } as const;
