/** `audit --on`: the user's own problems, as cases. */
import { range } from "d3-array";
import type { AuditCase } from "../../audit/cases/audit-cases.js";
import { asSent, type Input, isModerate, isUnweighted, keyOf, problemOf } from "../../audit/cases/input.js";
import { checkedInput } from "../../audit/findings/evidence.js";
import type { Settings } from "../../audit/settings.js";
import { nameOf, parseAsWritten, readBytes } from "../../files/problem-file.js";
import type { TableOptions } from "../../files/table.js";
import { at, InputError } from "../../input-error.js";
import { rowOf } from "../../median/cloud.js";
import { hasWeight } from "../../median/rows.js";
import { toNumbers, weightedMean } from "../../numbers/point.js";
import { warn } from "../output.js";

/** The rows in their order, repeats included. Only `--missing` sends a row that lacks a coordinate. */
function inputIn(bytes: Buffer, options: TableOptions, { missing }: Settings): Input {
  const { rows, start, warnings } = parseAsWritten(bytes, {
    ...options,
    dropMissing: options.dropMissing || missing,
  });
  warnings.forEach(warn);
  const kept = range(rows.count).filter(
    (row) => hasWeight(rows, row) && (missing || !rowOf(rows, row).some(Number.isNaN)),
  );
  if (kept.length === 0) throw new InputError("no row has both a weight and all its coordinates");
  return {
    points: kept.map((row) => rowOf(rows, row)),
    weights: kept.map((row) => rows.weights?.[row] ?? 1),
    x: start && toNumbers(start),
  };
}

/** A step with no start of its own starts at the weighted centroid. */
function fitted(sent: Input, { precision, step, unweighted }: Settings): Input {
  const input = checkedInput({ ...sent, precision, x: step ? sent.x : undefined });
  if (unweighted && !isUnweighted(input))
    throw new InputError("it has weights, which --unweighted rules out");
  if (!step) return input;
  const { anchors, weights } = problemOf(input);
  const started = checkedInput({ ...asSent(input), x: input.x ?? toNumbers(weightedMean(anchors, weights)) });
  if (!isModerate(started))
    throw new InputError("its numbers are so large or small that a plain step would overflow");
  return started;
}

/** Those that a baseline keeps, and then each new one. */
export async function ownCases(
  kept: readonly AuditCase[],
  options: TableOptions & { readonly on?: readonly string[] },
  settings: Settings,
): Promise<AuditCase[]> {
  const caseOf = (source: string, read: () => Input): AuditCase =>
    at(source, () => ({ ...fitted(read(), settings), source, labels: [`from ${source}`] }));
  const cases = kept.map((input) => caseOf(input.source ?? "", () => asSent(input)));
  for (const file of options.on ?? []) {
    const bytes = await readBytes(file);
    const input = caseOf(nameOf(file), () => inputIn(bytes, options, settings));
    if (!cases.some((other) => keyOf(other) === keyOf(input))) cases.push(input);
  }
  return cases;
}
