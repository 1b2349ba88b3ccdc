/**
 * Numbers that are known only as what Newton's method tends to, such as an orbit's limit. The exact test knows nothing
 * of them, and each doubling of their digits solves an equation again. So a tie with one is given up early.
 */
import type { Node } from "./graph.js";

const MOST_BITS = 4096;

const solved = new WeakSet<Node>();

/** A number that has a formula, as an anchor or the optimum may, is left unmarked. */
export function markSolved(nodes: readonly Node[]): void {
  for (const node of nodes) if (node.operation === "given" && !node.origin.source.define) solved.add(node);
}

/** Whether a comparison that this precision left open should stay so. */
export function isBeyondSolving(nodes: readonly Node[], bits: number): boolean {
  if (bits !== MOST_BITS) return false;
  const read = new Set(nodes);
  // The loop also visits what it adds.
  for (const node of read) {
    if (solved.has(node)) return true;
    for (const operand of node.operands) read.add(operand);
  }
  return false;
}
