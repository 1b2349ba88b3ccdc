/**
 * What can go wrong when longitude and latitude are taken as coordinates in a plane. Numbers are changed only where
 * the file says that they are degrees. Where they merely look like degrees, there is a warning.
 */
import { quoted } from "../input-error.js";
import { type Fraction, type Rows, reduced } from "../median/rows.js";
import { inTwoDoubles } from "../median/two-doubles.js";
import { rangeOf } from "./missing.js";

/** The axes that hold angles, or −1. */
export interface Angles {
  readonly longitude: number;
  readonly latitude: number;
  /** If the file does not say that they are angles: the reference system that it names, or "" for none. */
  readonly system?: string;
}

/** A code does not show its units, so only these common ones are known: WGS 84, and the datums of some regions. */
export const isInDegrees = (system: string): boolean =>
  /(?:^|\D)(?:4326|4979|4258|4267|4269|4283|4167|4490|4612|4617|4674|6318|6668|7844)$|CRS:?(?:84h?|83|27)$/i.test(
    system,
  );

/** Web Mercator, the zones of UTM on WGS 84, ETRS89 and NAD83, and the grids of Europe, Britain, France and Switzerland. */
export const isProjected = (system: string): boolean =>
  /(?:^|\D)(?:3857|32[67](?:[0-5]\d|60)|258[23]\d|269[01]\d|3035|27700|2154|2056)$/.test(system);

const PLANAR =
  "latitude and longitude are taken as planar coordinates, so distances are not those on the globe; project the points first";

/** Longitudes jump at the date line, or at 0 if they run to 360. Those below `middle` lie just after the jump. */
function jumpIn(rows: Rows, axis: number): { middle: number; name: string; isNarrow: boolean } | undefined {
  const [least, most] = rangeOf(rows, axis);
  if (!(most - least > 180 && least >= -180 && most <= 360)) return undefined;
  const [middle, name] = most > 180 ? [180, "longitude 0"] : [0, "the date line"];
  const { coordinates, dimension } = rows;
  const turned = coordinates.map((value, index) =>
    index % dimension === axis && value < middle ? value + 360 : value,
  );
  const [from, to] = rangeOf({ ...rows, coordinates: turned }, axis);
  return { middle, name, isNarrow: to - from < 180 };
}

/** Adds exactly 360 to the longitudes below `middle`. */
function countedOn(rows: Rows, axis: number, middle: number): Rows {
  const { count, dimension } = rows;
  const isTurned = (row: number): boolean => rows.coordinates[row * dimension + axis] < middle;
  const exactPoint = (row: number): readonly Fraction[] => {
    const point = rows.exactPoint(row);
    const { numerator, denominator } = point[axis];
    return isTurned(row)
      ? point.with(axis, { numerator: numerator + 360n * denominator, denominator })
      : point;
  };
  const coordinates = rows.coordinates.slice();
  const remainders = rows.remainders?.slice() ?? new Float64Array(coordinates.length);
  for (let row = 0, index = axis; row < count; row++, index += dimension) {
    if (isTurned(row)) [coordinates[index], remainders[index]] = inTwoDoubles(reduced(exactPoint(row)[axis]));
  }
  return { ...rows, coordinates, remainders, exactPoint };
}

/** Points that lie close together across the jump in longitude are put side by side, or their median would be far from all. */
export function onGlobe(
  rows: Rows,
  { longitude, latitude, system }: Angles,
): { rows: Rows; warnings: string[] } {
  // A lone column named "long" may well be a length.
  if (longitude < 0 || latitude < 0) return { rows, warnings: [PLANAR] };
  const beyondPole = rangeOf(rows, latitude).find((value) => Math.abs(value) > 90);
  const jump = beyondPole === undefined ? jumpIn(rows, longitude) : undefined;
  if (system !== undefined) {
    const lookLikeDegrees =
      beyondPole === undefined && rangeOf(rows, longitude).every((x) => x >= -180 && x <= 360);
    const doubts = [
      system &&
        lookLikeDegrees &&
        `the reference system ${quoted(system)} is not one that is known here, so its numbers are taken as lengths; if they are degrees, project the points first`,
      jump?.isNarrow &&
        `if x is a longitude, the points lie across ${jump.name}, and their median may be on the far side of the globe; name EPSG 4326 as their system, as in SRID=4326;POINT(1 2), or project the points first`,
    ];
    return { rows, warnings: doubts.flatMap((doubt) => doubt || []) };
  }
  if (beyondPole !== undefined) {
    const doubt = `a latitude of ${beyondPole} is beyond ±90, so either longitude and latitude are swapped, or the points are projected already; they are taken as planar coordinates`;
    return { rows, warnings: [doubt] };
  }
  if (!jump) return { rows, warnings: [PLANAR] };
  if (!jump.isNarrow) {
    const doubt = `the points span over half of the globe, and no distance is measured across ${jump.name}`;
    return { rows, warnings: [doubt, PLANAR] };
  }
  const change = `the points lie across ${jump.name}, so 360 was added to each longitude below ${jump.middle}; take 360 from a result above ${jump.middle + 180}`;
  return { rows: countedOn(rows, longitude, jump.middle), warnings: [change, PLANAR] };
}
