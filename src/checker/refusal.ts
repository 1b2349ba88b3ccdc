/** The file is malformed or too large, and so says nothing. */
export class Unreadable extends Error {}

/** The file says something that its proof does not show. */
export class Unproved extends Error {}

export function demand(condition: boolean, complaint: string): asserts condition {
  if (!condition) throw new Unproved(complaint);
}
