/** Which map a check was about. Under `--map`, a claim that never ran the map on trial has said nothing of it. */
import { context } from "../numbers/context.js";

export interface MapUse {
  /** The map on trial took a step, in the check or in its hypothesis. */
  onTrial: boolean;
  /** The terms that were used and are always about Weiszfeld's own map, such as "fate". */
  weiszfeldTerms: readonly string[];
}

const union = (a: readonly string[], b: readonly string[]): string[] => [...new Set([...a, ...b])].sort();

export function joinMapUses(a: MapUse | undefined, b: MapUse | undefined): MapUse | undefined {
  return a && b
    ? { onTrial: a.onTrial || b.onTrial, weiszfeldTerms: union(a.weiszfeldTerms, b.weiszfeldTerms) }
    : (a ?? b);
}

export function noteMapOnTrial(): void {
  const { mapUse } = context();
  if (mapUse) mapUse.onTrial = true;
}

export function noteWeiszfeldTerm(name: string): void {
  const { mapUse } = context();
  if (mapUse) mapUse.weiszfeldTerms = union(mapUse.weiszfeldTerms, [name]);
}
