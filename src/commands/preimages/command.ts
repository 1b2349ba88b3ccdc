/** `weiszfeld preimages`: the points that one step sends to a target, everywhere or within a ball. */
import { InputError } from "../../input-error.js";
import { BallSearch } from "../../iteration/map-preimages.js";
import { LIMITS } from "../../limits.js";
import { locationOf } from "../../numbers/location.js";
import type { Point } from "../../numbers/point.js";
import { Vector } from "../../numbers/real/vector.js";
import type { Problem } from "../../problem/problem.js";
import { preimagesOf } from "../../weiszfeld/preimages/preimages.js";
import { type Answer, BALL_OPTIONS, radiusToSearch, type Search, searchCommand } from "../map-search.js";
import { type Flags, option, parsePoint, textOption, wholeNumber } from "../options.js";
import { type PreimagesDocument, preimagesDocument, preimagesText } from "./document.js";

const OPTIONS = {
  anchor: option("<I> y is the anchor in this data row, from 1", wholeNumber(1, LIMITS.lines)),
  target: textOption("<Y> y is this point, such as --target=-1/2,3"),
  ...BALL_OPTIONS,
};

type Options = Flags<typeof OPTIONS>;

export const define = searchCommand(
  OPTIONS,
  find,
  preimagesText,
  "weiszfeld preimages example.json --anchor 3 --digits 30",
  "weiszfeld preimages example.json --anchor 3 --map my-map.ts --within 100",
);

function find(search: Search, options: Options): Answer<PreimagesDocument> | undefined {
  const { problem, iteration, inTime } = search;
  const target = targetFrom(problem, options);
  const radius = radiusToSearch(search, options);
  return inTime(() => {
    if (!radius) {
      const found = preimagesOf(problem, locationOf(target));
      const document = preimagesDocument(problem, target, found, options.digits);
      return {
        document,
        isProved: found.complete,
        certify: (make) => make.preimagesCertificate(search, document, target, found),
      };
    }
    const ball = new BallSearch(problem, iteration, radius);
    const { solutions, unresolved } = ball.preimages(Vector.of(target));
    const complete = unresolved.length === 0;
    const found = {
      solutions,
      complete,
      continuum: complete ? false : undefined,
      unresolved: unresolved.map((box) => [box]),
    };
    return { document: preimagesDocument(problem, target, found, options.digits, ball), isProved: complete };
  });
}

function targetFrom({ anchors, anchorOfRow, dimension }: Problem, { anchor = 0, target }: Options): Point {
  if (anchor > 0 === (target !== undefined))
    throw new InputError("name the target y once, with --anchor I or --target Y");
  if (target !== undefined) return parsePoint("--target", target, dimension);
  if (anchor > anchorOfRow.length)
    throw new InputError(`--anchor is ${anchor}, but the last row is ${anchorOfRow.length}`);
  if (anchorOfRow[anchor - 1] < 0)
    throw new InputError(
      `--anchor: row ${anchor} has weight 0, so it is no anchor; use --target for its point`,
    );
  return anchors[anchorOfRow[anchor - 1]];
}
