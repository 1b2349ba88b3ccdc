/** The user's input or usage is at fault. The message names the cause and the place, and is shown as it is. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** Runs `action`, and puts `place` in front of any complaint about the input. */
export function at<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${place}: ${error.message}`);
    throw error;
  }
}

/** A user's text for a message: quoted, short, and with control characters escaped. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 37)}...` : text);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
