/** What `traps` prints. The text is made from the JSON document, so the two cannot disagree. */

import { pointToJson } from "../../files/problem-json.js";
import type { Trap } from "../../iteration/fate.js";
import { BallSearch } from "../../iteration/map-preimages.js";
import { formatExact, roundToDigits } from "../../numbers/decimal.js";
import { nonOptimalAnchors } from "../../problem/anchor-test.js";
import type { Problem } from "../../problem/problem.js";
import { indent, type Lines, paragraphs, plural, tuple, wrap } from "../../text.js";
import type { SafeStart } from "../../weiszfeld/safe-start.js";
import { kuhnVerdict, type TrapTree } from "../../weiszfeld/traps.js";
import { type BallJson, ballAround, ballText, ballToJson, unresolvedToJson } from "../balls.js";
import { ballHeading, ballJson, type Coverage, unresolvedLines } from "../map-search.js";

interface TrapJson extends BallJson {
  readonly anchor: number;
  readonly depth: number;
  /** The place in `traps`, from 0, of the trap that one step leads to. Null if that is the anchor. */
  readonly next: number | null;
}

export interface TrapsDocument extends Coverage {
  readonly depth: number;
  readonly nonOptimal: readonly { readonly anchor: number; readonly point: readonly string[] }[];
  readonly traps: readonly TrapJson[];
  readonly exhausted: boolean;
  readonly samples: readonly TrapJson[];
  /** In a ball: anchors that are not optimal, and that the map leaves. They trap nothing. */
  readonly escaped?: readonly number[];
  /** In a ball: those of `nonOptimal` at which the map has no value. */
  readonly undefinedAt?: readonly number[];
  /** Only Weiszfeld's theory gives these three. */
  readonly kuhn?: ReturnType<typeof kuhnVerdict>;
  readonly safeStart: readonly string[] | null;
  readonly certificate?: { readonly value: string; readonly level: string } | null;
}

/** `beside` is the ball that was searched, or else the safe start of Weiszfeld's map. */
export function trapsDocument(
  problem: Problem,
  found: TrapTree & { readonly undefinedAt?: readonly number[] },
  beside: BallSearch | SafeStart,
  { depth, digits }: { depth: number; digits: number },
): TrapsDocument {
  const { traps, nonOptimal, complete, exhausted } = found;
  const numberOf = (anchor: number): number => problem.numberOf(anchor);
  const toJson = ({ location, anchor, depth, next }: Trap): TrapJson => ({
    ...ballToJson(ballAround(problem, location, digits)),
    anchor: numberOf(anchor),
    depth,
    next: next ? traps.indexOf(next) : null,
  });
  return {
    depth,
    nonOptimal: nonOptimal.map((j) => ({ anchor: numberOf(j), point: pointToJson(problem.anchors[j]) })),
    traps: traps.map(toJson),
    complete,
    exhausted,
    unresolved: unresolvedToJson(found.unresolved),
    continuum: found.continuum ?? null,
    samples: found.samples.map(toJson),
    ...(beside instanceof BallSearch
      ? {
          ...ballJson(beside),
          escaped: nonOptimalAnchors(problem)
            .filter((j) => !nonOptimal.includes(j))
            .map(numberOf),
          undefinedAt: found.undefinedAt?.map(numberOf),
          safeStart: null,
        }
      : {
          kuhn: kuhnVerdict(problem, found),
          safeStart: pointToJson(beside.point),
          certificate: beside.certificate ? shortCertificate(beside.certificate) : null,
        }),
  };
}

/** Rounds the two bounds toward each other, as far as leaves them apart. */
function shortCertificate({
  value,
  level,
}: NonNullable<SafeStart["certificate"]>): TrapsDocument["certificate"] {
  for (let digits = 6; ; digits += 2) {
    const [low, high] = [roundToDigits(value, digits, "up"), roundToDigits(level, digits, "down")];
    if (low.compare(high) < 0) return { value: formatExact(low), level: formatExact(high) };
  }
}

export function trapsText(document: TrapsDocument): string {
  const { traps, nonOptimal, escaped, undefinedAt, samples, safeStart, certificate } = document;
  const branch = (anchor: number, next: number | null): string[] =>
    indent(
      traps.map(
        (trap, place) =>
          trap.anchor === anchor &&
          trap.next === next && [`${plural(trap.depth, "step")}: ${ballText(trap)}`, branch(anchor, place)],
      ),
    );
  const reached = new Set(traps.map(({ anchor }) => anchor));
  const listed = (lead: string, anchors: readonly number[] = []): Lines =>
    anchors.length > 0 && wrap(`${lead}: anchor ${anchors.join(", ")}.`);
  return paragraphs(
    ballHeading(document),
    ...nonOptimal.map(
      ({ anchor, point }) =>
        reached.has(anchor) && [
          `Anchor ${anchor} at ${tuple(point)} is not optimal. These starts land on it:`,
          branch(anchor, null),
        ],
    ),
    [
      listed(
        "Not optimal, with no other start found to land there",
        nonOptimal.flatMap(({ anchor }) => (reached.has(anchor) ? [] : anchor)),
      ),
      listed("An orbit ends where the map has no value", undefinedAt),
      listed("Not optimal, but the map leaves them", escaped),
      wrap(summary(document)),
      unresolvedLines(document),
    ],
    safeStart && [
      wrap(kuhnSentence(document), 100),
      samples.length > 0 && "Some of the traps off the hull:",
      samples.map((trap) => `  ${ballText(trap)}, ${plural(trap.depth, "step")} from anchor ${trap.anchor}`),
    ],
    safeStart && [
      `A safe start: ${tuple(safeStart)}`,
      indent(
        wrap(
          certificate
            ? `In real numbers it is no anchor, and f there is at most ${certificate.value}. A step onto a non-optimal anchor comes only from where f exceeds ${certificate.level}, and f never rises.`
            : "The only anchor is optimal, so every start is safe.",
        ),
      ),
    ],
  );
}

/** In a ball, the list also has the points outside it that a trap inside passes through. So its count names no region. */
function summary({ traps, depth, complete, exhausted, within }: TrapsDocument): string {
  const count = `${plural(traps.length, "trap")}${within ? "" : " in the affine hull"}, the anchors left out.`;
  if (exhausted) return `${count} It is proved that there are no more, at any depth.`;
  return complete
    ? `${count} It is proved that none${within ? " in the ball" : ""} is missing within ${plural(depth, "step")}; there may be deeper ones.`
    : `${count} Undecided: there may be more within ${plural(depth, "step")}.`;
}

function kuhnSentence({ kuhn, complete, exhausted }: TrapsDocument): string {
  if (kuhn === "fails")
    return "Kuhn's theorem fails for this problem: a continuum of starts off the affine hull never converges.";
  if (kuhn === "does not apply") return "Kuhn's theorem does not apply, because the anchors are collinear.";
  if (kuhn === "undecided")
    return `Kuhn's theorem is undecided for this problem, because ${complete ? "deeper traps may lie off the affine hull" : "the search is not complete"}.`;
  return exhausted
    ? "Kuhn's theorem holds for this problem: the list above is all of its traps."
    : "Kuhn's theorem holds for this problem, by the general argument that a hull of full dimension has only countably many traps. This search does not prove it.";
}
