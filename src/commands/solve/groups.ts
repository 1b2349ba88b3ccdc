/** `solve --by`: a median for each group of rows, in the order in which the groups first come. */
import { onGlobe } from "../../files/globe.js";
import type { ProblemFile } from "../../files/written-rows.js";
import { quoted } from "../../input-error.js";
import { hasWeight, someRows } from "../../median/rows.js";
import { solveRows, type TimeLimit } from "../../median/solve-rows.js";
import { plural } from "../../text.js";
import { warn } from "../output.js";
import { type Group, type GroupsDocument, solveDocument } from "./document.js";

const MOST_WARNINGS = 5;

export function solveGroups(
  { rows: all, columns, dropped, angles }: ProblemFile,
  names: readonly string[],
  digits: number,
  inTime: TimeLimit,
): GroupsDocument {
  const members = new Map<string, number[]>();
  for (const [row, name] of names.entries()) members.get(name)?.push(row) ?? members.set(name, [row]);
  /** Each warning, with the groups that it is about. */
  const warnings = new Map<string, Set<string>>();

  const solve = ([group, places]: [string, number[]], limit: TimeLimit): Group => {
    if (!places.some((row) => hasWeight(all, row))) return { group, rows: places.length, point: null };
    const own = someRows(all, places);
    const { rows, warnings: doubts } = angles ? onGlobe(own, angles) : { rows: own, warnings: [] };
    for (const doubt of doubts) warnings.set(doubt, (warnings.get(doubt) ?? new Set<string>()).add(group));
    const { dimension, ...found } = solveDocument({
      rows,
      places,
      digits,
      answer: solveRows(rows, digits, limit),
    });
    return { group, ...found };
  };
  const groups: Group[] = [];
  // To set a time limit takes longer than a small group does, so all share one. Any that it cuts off get doubles alone.
  inTime(() => {
    for (const group of members) groups.push(solve(group, (work) => work()));
  });
  for (const group of [...members].slice(groups.length)) groups.push(solve(group, () => undefined));

  for (const [warning, [first, ...others]] of [...warnings].slice(0, MOST_WARNINGS)) {
    const where = `in group ${quoted(first)}${others.length > 0 ? ` and ${others.length} more` : ""}, `;
    warn(`${others.length + 1 === groups.length ? "" : where}${warning}`);
  }
  const open = groups.filter((group) => group.unproved).length;
  const unproved = open > 0 ? `In ${plural(open, "group")}, less is proved than was asked.` : undefined;
  return { rows: all.count, dimension: all.dimension, columns, dropped, groups, unproved };
}
