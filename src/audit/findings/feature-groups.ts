/** Finds the features that go with a fault. */

import { greatest, sum } from "d3-array";

/** Cases that have exactly the same features. */
export interface FeatureClass {
  readonly features: readonly string[];
  readonly count: number;
}

/** The cases that have one feature, if it is given, and none of some others. */
export interface Filter {
  readonly shared?: string;
  readonly excluded?: readonly string[];
}

/** The failures that share a feature, or else are left over, and have none of an earlier group's. */
export interface FeatureGroup extends Filter {
  readonly count: number;
  /** How many cases of the run fit the group, whether they failed or not. */
  readonly among: number;
}

/** A feature stands out when failures are this many times as common with it, and χ² makes chance unlikely. */
const STANDS_OUT = { ratio: 3, chiSquared: 16, count: 3 };

export function fits(features: readonly string[], { shared, excluded }: Filter): boolean {
  return (!shared || features.includes(shared)) && !excluded?.some((feature) => features.includes(feature));
}

export function countOf(classes: readonly FeatureClass[], filter: Filter = {}): number {
  return sum(classes, ({ features, count }) => (fits(features, filter) ? count : 0));
}

/** χ² of the two-by-two table, or 0 if the part does not stand out from the whole. */
function strength(part: FeatureGroup, whole: FeatureGroup): number {
  const [elsewhere, others] = [whole.count - part.count, whole.among - part.among];
  if (part.count < STANDS_OUT.count || others === 0) return 0;
  if (part.count * others < STANDS_OUT.ratio * elsewhere * part.among) return 0;
  const cross = part.count * others - elsewhere * part.among;
  const chiSquared =
    (whole.among * cross * cross) / (part.among * others * whole.count * (whole.among - whole.count));
  return chiSquared >= STANDS_OUT.chiSquared ? chiSquared : 0;
}

/** Splits failures greedily: the feature that tells most, then the one that tells most of the rest, and so on. */
export function groupsOf(
  failures: readonly FeatureClass[],
  cases: readonly FeatureClass[],
  most: number,
): FeatureGroup[] {
  const features = [...new Set(failures.flatMap(({ features }) => features))];
  const groups: FeatureGroup[] = [];
  while (groups.length < most) {
    const excluded = groups.flatMap(({ shared }) => shared ?? []);
    const groupWith = (shared?: string): FeatureGroup => {
      const filter = { shared, excluded };
      return { ...filter, count: countOf(failures, filter), among: countOf(cases, filter) };
    };
    const rest = groupWith();
    const best = greatest([rest, ...features.map(groupWith)], (group) => strength(group, rest));
    if (!best?.shared) return groups.length > 0 && rest.count > 0 ? [...groups, rest] : groups;
    groups.push(best);
  }
  return groups;
}
