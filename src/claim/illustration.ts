/** What a check looked at on one case, so that a picture can show that and nothing else. */

import type { StepMap } from "../iteration/step-map.js";
import { context, within } from "../numbers/context.js";
import { type Real, real } from "../numbers/real/real.js";
import type { Vector } from "../numbers/real/vector.js";
import { weiszfeldMap } from "../weiszfeld/maps.js";
import type { Orbit } from "./orbit.js";
import type { Subject } from "./subject.js";
import type { Terms } from "./terms.js";

export interface UsedOrbit {
  readonly map: StepMap;
  readonly start: Vector;
  /** The last step that was asked for. */
  steps: number;
  /** The distance to an optimum that `stepsTo` was last asked about. */
  radius?: Real;
  /** Whether the check asked where it ends. */
  isWhole?: boolean;
  /** Each step was a call of T, which begins from a fresh state. */
  isStepwise?: boolean;
}

export interface Illustration {
  readonly variables: Readonly<Record<string, unknown>>;
  /** The claim's own `shows`, which may throw. */
  shows(): unknown;
  readonly orbits: UsedOrbit[];
  hasTraps?: boolean;
}

/** Also gives an illustration of the first check that `work` runs, if that comes from `claim`. */
export function illustrated<T>(work: () => T): [T, Illustration | undefined] {
  const illustrations: Illustration[] = [];
  return [within({ illustrations }, work), illustrations[0]];
}

/** If an illustration is wanted, makes the terms take note of their use. */
export function noteUses(
  terms: Terms,
  subject: Subject,
  describe: () => Pick<Illustration, "variables" | "shows">,
): void {
  const { illustrations } = context();
  if (illustrations?.length !== 0) return;
  const illustration: Illustration = { ...describe(), orbits: [] };
  const { orbits, variables } = illustration;
  illustrations.push(illustration);

  function orbitFrom(start: Vector, map: StepMap): UsedOrbit {
    const known = orbits.find((used) => used.start === start && used.map.name === map.name);
    const used = known ?? { map, start, steps: 0 };
    // Inside `derivative`, the start is a variable and no point.
    if (!known && !start.varies) orbits.push(used);
    return used;
  }

  const reached = new Map<Vector, { used: UsedOrbit; step: number }>();
  const stepping = (map: StepMap, take: (x: Vector) => Vector) => (x: Vector) => {
    const [y, last] = [take(x), reached.get(x)];
    const { used, step } = last?.used.map.name === map.name ? last : { used: orbitFrom(x, map), step: 0 };
    used.steps = Math.max(used.steps, step + 1);
    used.isStepwise ||= step > 0;
    if (!reached.has(y)) reached.set(y, { used, step: step + 1 });
    return y;
  };

  const { T, weiszfeld, orbit, fate, traps } = terms;
  const noting: Partial<Terms> = {
    T: stepping(subject.map, T),
    weiszfeld: stepping(weiszfeldMap, weiszfeld),
    orbit: (x, map) => notingOrbit(orbit(x, map), orbitFrom(x, map ?? subject.map)),
    fate(x) {
      const answer = fate(x);
      orbitFrom(x, weiszfeldMap).isWhole = true;
      return answer;
    },
    traps(steps) {
      illustration.hasTraps = true;
      return traps(steps);
    },
  };
  Object.assign(terms, Object.fromEntries(Object.entries(noting).filter(([name]) => !(name in variables))));
}

/** Any use but of its first steps asks where it ends. */
function notingOrbit(orbit: Orbit, used: UsedOrbit): Orbit {
  const reach = (step: number): number => {
    used.steps = Math.max(used.steps, step);
    return step;
  };
  const firstSteps: Partial<Orbit> = {
    at: (k) => orbit.at(reach(k)),
    stepsTo(radius) {
      used.radius = real(radius);
      return reach(orbit.stepsTo(radius));
    },
  };
  return new Proxy(orbit, {
    get(target, name) {
      used.isWhole ||= !(name in firstSteps);
      return Reflect.get(name in firstSteps ? firstSteps : target, name);
    },
  });
}
