/** What one run of Stryker mutates. Each layer must be killed by its own tests, which keeps the runs short. */
const LAYERS = {
  numbers: "src/numbers/*",
  weber: "src/weber/*",
  weiszfeld: "src/weiszfeld/{weiszfeld-map,step-map,double-step,safe-level}",
};

export const layer = process.env.LAYER;
export const modules = LAYERS[layer];
if (!modules)
  throw new Error(`Set LAYER to one of ${Object.keys(LAYERS).join(", ")}, or use npm run mutation.`);
