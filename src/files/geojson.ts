/** GeoJSON points as a table: the position, and then each property of the point's feature. */
import { at, InputError, quoted } from "../input-error.js";
import type { CellTable } from "./cell-table.js";
import { isJsonObject, type JsonObject, listOf, numberText } from "./exact-json.js";
import { recordTable } from "./json-records.js";

const POSITION = ["longitude", "latitude", "altitude"];

export function isGeoJson(json: unknown): json is JsonObject {
  return (
    isJsonObject(json) &&
    typeof json.type === "string" &&
    (json.type.startsWith("Feature") || "coordinates" in json || "geometries" in json)
  );
}

export function geoJsonTable(json: JsonObject): CellTable {
  const features = json.type === "FeatureCollection" ? at('"features"', () => listOf(json.features)) : [json];
  const properties = recordTable(
    features.map((feature) =>
      isJsonObject(feature) && isJsonObject(feature.properties) ? feature.properties : {},
    ),
  );
  const points = features.flatMap((feature, index) =>
    at(`feature ${index + 1}`, () => positionsIn(feature).map((position) => ({ position, index }))),
  );
  // An altitude is in other units than the angles, so it is a coordinate only when --columns names it.
  const names = POSITION.slice(0, points.some(({ position }) => position.length > 2) ? 3 : 2);
  return {
    header: [...names, ...properties.header],
    positions: [0, 1],
    rows: points.map(({ position, index }) =>
      names.map((_, axis) => position[axis]).concat(properties.rows[index]),
    ),
    placeOf: (row) => (features.length > 1 ? `feature ${points[row].index + 1}` : `point ${row + 1}`),
  };
}

function positionsIn(object: unknown): string[][] {
  if (!isJsonObject(object) || typeof object.type !== "string")
    throw new InputError("there is no geometry; give it a Point, or delete it");
  const positionOf = (coordinates: unknown): string[] => listOf(coordinates).map(numberText);
  switch (object.type) {
    case "Feature":
      return positionsIn(object.geometry);
    case "GeometryCollection":
      return listOf(object.geometries).flatMap(positionsIn);
    case "Point":
      return [positionOf(object.coordinates)];
    case "MultiPoint":
      return listOf(object.coordinates).map(positionOf);
    default:
      throw new InputError(`a ${quoted(object.type)} is not a point; only Point and MultiPoint can be read`);
  }
}
