/** Files as a user would write them. */

/** A claim in the released form. It is TypeScript unless `type` is empty, and `body` is on line 5. */
export const claimFile = (id, body = "return holds();", type = ": Case") =>
  `import { ${type && "type Case, "}cases, defineClaim, fails, holds } from "weiszfeld-check";
export const it = defineClaim({
  id: "${id}", statement: "On trial.", expected: "holds", runs: 100,
  cases: (size) => cases({ ...size, kinds: ["small lattice"] }),
  check({ problem }${type}) { ${body} },
});
`;

export const failsFrom = (anchors) =>
  `return problem.anchors.length < ${anchors} ? holds() : fails("many", "Too many.");`;

/** A claim in the vocabulary, in plain JavaScript. `check` is on line 4. */
export const guessFile = (check, { id = "guess", options = "", before = "" } = {}) =>
  `import { all, any, claim, real } from "weiszfeld-check/claim"; ${before}
export const it = claim({
  id: "${id}", statement: "A guess.", expected: "holds", runs: 60, kinds: ["small lattice"], ${options}
  check: ({ x, T, f, S, anchors, fate, isAnchor, descent }) => ${check},
});
`;

export const mapFile = (step, name = "mine") =>
  `import { map } from "weiszfeld-check/claim";
export default map({ name: "${name}", step: ({ x, T, f }) => ${step} });
`;

const [NO, YES] = ["f(x).below(0)", "f(x).neg().atMost(0)"];

/** Each takes a verdict for a boolean. Most would make a false claim hold, and some would refute a true one. */
export const BOOLEAN_MISTAKES = [
  "anchors.every((a) => f(a).below(0))",
  "anchors.some((a) => f(a).below(0))",
  "anchors.filter((a) => f(a).below(0)).length > 0",
  "anchors.find((a) => f(a).below(0)) !== undefined",
  "anchors.findLastIndex((a) => { return f(a).below(0); }) >= 0",
  `${NO} && ${YES}`,
  `${NO} || ${YES}`,
  `!${NO}`,
  `!!${NO}`,
  `(${NO} ? true : false)`,
  `Boolean(${NO})`,
  `${NO} !== false`,
  `${YES} === true`,
  `${NO} == true`,
  `${NO}.and(${YES}) && true`,
  `all([${NO}]) && true`,
  `{ if (${NO}) return true; return false; }`,
  `{ while (${NO}) return true; return false; }`,
  `{ for (; ${NO}; ) return true; return false; }`,
  `{ const p = ${NO}; const q = p; return q && true; }`,
  `{ const p = ${NO}; if (!p) return p.otherwise("bad"); return true; }`,
  `{ let ok = true; for (const a of anchors) ok &&= f(a).below(0); return ok && true; }`,
  `{ let ok = true; for (const a of anchors) ok = ok && f(a).below(0); return ok && true; }`,
  `{ const low = (y) => f(y).below(0); return low(x) && true; }`,
  `{ const low = (y) => f(y).below(0); return anchors.every(low); }`,
  `{ const both = (p, q) => p && q; return both(${NO}, ${YES}); }`,
  `{ const r = { ok: ${NO} }; return r.ok ? true : false; }`,
  `{ const [p, q] = [${NO}, ${YES}]; return p || q; }`,
  `(${NO} || ${YES}).not()`,
  `(${NO} || ${YES}).implies(false)`,
  `all([${NO} || ${YES}])`,
  "x.sub(x).add(anchors[0]).sub(T(x)).isZero && true",
  `[${NO}].every(Boolean)`,
  `[${NO}].filter(Boolean).length === 1`,
  `![${NO}].includes(false)`,
  "anchors.map((a) => f(a).below(0)).every((p) => p)",
  `{ for (const p of [${NO}]) if (p) return true; return false; }`,
  `{ const ps = []; ps.push(${NO}); return ps[0] && true; }`,
  `${NO}.isTrue && true`,
  `${NO}.isTrue`,
  `all([${NO}.isTrue])`,
  `[${NO}]`,
  `all(${YES}, ${NO})`,
  `${YES}.implies(${YES}, ${NO})`,
  `${NO}.not(${NO})`,
  `${YES}.label(${NO})`,
  `{ try { return ${NO} && true; } catch { return true; } }`,
];

/** Each is true, and rightly written. */
export const SOUND_CHECKS = [
  `{ const unneeded = ${NO}; return ${YES}; }`,
  `{ const [p, q] = [${NO}, ${YES}]; return anchors.length > 0 ? q : p; }`,
  `anchors.length === 0 || ${YES}`,
  `anchors.length > 0 && ${YES}`,
  `!${NO}.isTrue()`,
  `(${NO}.status === "fails" ? true : false)`,
  `anchors.every((a) => !f(a).below(0).isTrue())`,
  `any([${YES}, ${NO}])`,
  `all([${YES}, anchors.length === 0 && ${NO}].filter(Boolean))`,
  `${NO}.or(${NO}, ${YES})`,
  `${YES}.and(${YES}, ${NO}).not()`,
  `{ let so; for (const a of anchors) so = so ? so.and(${YES}) : ${YES}; return so; }`,
  `{ const low = [${NO}].find((p) => p.status === "fails"); if (low) return low.not(); return false; }`,
  `{ let p = ${NO}; p = p.isTrue(); return !p; }`,
  `{ try { return !${NO}.isTrue(); } catch { return ${YES}.and(${YES}); } }`,
  `{ if (fate(x).verdict) return true; return false; }`,
];
