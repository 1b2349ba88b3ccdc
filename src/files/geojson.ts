/** GeoJSON points as a table: the position, and then each property of the point's feature. */

import { at, InputError, quoted } from "../input-error.js";
import { isJsonObject, type JsonObject, listOf, numberText } from "./exact-json.js";
import { isInDegrees, isProjected } from "./globe.js";
import { recordTable } from "./json-records.js";
import { allowsMissing, type MissingOptions } from "./missing.js";
import type { CellTable } from "./table-columns.js";

const POSITION = ["longitude", "latitude", "altitude"];
const PROJECTED = ["easting", "northing", "altitude"];
const PARTS = ["features", "geometry", "coordinates", "geometries"];

/** GeoJSON may have members of any other name, and a problem may have a "type" beside its "points". */
export function isGeoJson(json: unknown): json is JsonObject {
  if (!isJsonObject(json) || typeof json.type !== "string") return false;
  if (
    /^(?:Feature(?:Collection)?|(?:Multi)?Point|GeometryCollection)$/.test(json.type) &&
    PARTS.some((part) => part in json)
  )
    return true;
  return (
    !("points" in json) && (json.type.startsWith("Feature") || "coordinates" in json || "geometries" in json)
  );
}

/** Before RFC 7946 a file could name its reference system, and QGIS and GDAL still do. Any other is in WGS 84. */
function systemOf({ crs }: JsonObject): string {
  const { name, code, href } =
    isJsonObject(crs) && isJsonObject(crs.properties) ? crs.properties : ({} as JsonObject);
  return String(name ?? code ?? href ?? (typeof crs === "string" ? crs : "CRS84"));
}

export function geoJsonTable(json: JsonObject, missing: MissingOptions): CellTable {
  const features = json.type === "FeatureCollection" ? at('"features"', () => listOf(json.features)) : [json];
  const properties = recordTable(
    features.map((feature) =>
      isJsonObject(feature) && isJsonObject(feature.properties) ? feature.properties : {},
    ),
  );
  const points = features.flatMap((feature, index) =>
    at(`feature ${index + 1}`, () =>
      positionsIn(feature, allowsMissing(missing)).map((position) => ({ position, index })),
    ),
  );
  const system = systemOf(json);
  const names = (isInDegrees(system) ? POSITION : PROJECTED).slice(
    0,
    points.some(({ position }) => position.length > 2) ? 3 : 2,
  );
  // In the systems that are known, a third number is an altitude, and is a coordinate only when --columns names it.
  const isInSpace = !isInDegrees(system) && !isProjected(system) && names.length > 2;
  return {
    header: [...names, ...properties.header],
    positions: isInSpace ? [0, 1, 2] : [0, 1],
    system,
    aliases: POSITION.slice(0, 2),
    rows: points.map(({ position, index }) =>
      names.map((_, axis) => position[axis]).concat(properties.rows[index]),
    ),
    placeOf: (row) => (features.length > 1 ? `feature ${points[row].index + 1}` : `point ${row + 1}`),
  };
}

function positionsIn(object: unknown, mayBeMissing: boolean): string[][] {
  if (object === null && mayBeMissing) return [[]];
  if (!isJsonObject(object) || typeof object.type !== "string")
    throw new InputError("there is no geometry; give it a Point, delete it, or give --drop-missing");
  const positionOf = (coordinates: unknown): string[] =>
    listOf(coordinates).map((value) => numberText(value ?? ""));
  switch (object.type) {
    case "Feature":
      return positionsIn(object.geometry, mayBeMissing);
    case "GeometryCollection":
      return listOf(object.geometries).flatMap((part) => positionsIn(part, mayBeMissing));
    case "Point":
      return [positionOf(object.coordinates)];
    case "MultiPoint":
      return listOf(object.coordinates).map(positionOf);
    default:
      throw new InputError(`a ${quoted(object.type)} is not a point; only Point and MultiPoint can be read`);
  }
}
