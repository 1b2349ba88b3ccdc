/** What one run of Stryker mutates. Each layer must be killed by its own tests, which keeps the runs short. */
const LAYERS = {
  numbers: { modules: "src/numbers/*" },
  real: { modules: "src/numbers/real/*" },
  problem: { modules: "src/problem/*" },
  weiszfeld: { modules: "src/{weiszfeld/{step,double-step,safe-level},iteration/step-map}" },
  iteration: { modules: "src/iteration/!(step-map)", tests: "src/iteration/*" },
  fate: { modules: "src/weiszfeld/{fate,orbit-ball,retrace}" },
  // The two files that begin with "height-" draw pictures and guide searches, and prove nothing.
  preimages: { modules: "src/weiszfeld/preimages/!(height-*)" },
};

export const layer = process.env.LAYER;
if (!Object.hasOwn(LAYERS, layer))
  throw new Error(`Set LAYER to one of ${Object.keys(LAYERS).join(", ")}, or use npm run mutation.`);
export const { modules, tests = modules } = LAYERS[layer];
