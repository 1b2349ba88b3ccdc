/** Turns the bytes of a file into text, and finds places in it. What is not text is refused by the name of its format. */
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { filetypename, register } from "magic-bytes.js";
import { InputError } from "../input-error.js";

export const AS_GEOJSON = "convert it with GDAL, as in `ogr2ogr -f GeoJSON points.geojson FILE`";
export const AS_CSV = "save the sheet as CSV, or run `soffice --headless --convert-to csv FILE`";

register("shp", ["0x00", "0x00", "0x27", "0x0A"]);
register("parquet", ["0x50", "0x41", "0x52", "0x31"]);

/** The formats in which points often come, by magic-bytes' names for them. */
const BINARY_FORMATS: Readonly<Record<string, string>> = {
  zip: `a zip archive. If it is an Excel or OpenDocument spreadsheet, ${AS_CSV}. If it is KMZ, ${AS_GEOJSON}. If it is NumPy's .npz or any other, unzip it, and give one of its files`,
  xls: `an Excel spreadsheet (.xls); ${AS_CSV}`,
  gz: "compressed with gzip; unpack it, or pipe `gzip -dc FILE` to standard input",
  shp: `a shapefile; ${AS_GEOJSON}`,
  sqlite: `a GeoPackage or another SQLite database; ${AS_GEOJSON}`,
  parquet: "Parquet; save the table as CSV",
};

/** UTF-16 begins with a byte-order mark or has a zero in its first character. iconv-lite finds the order of its bytes. */
const UTF_16 = /^(?:[\xfe\xff]{2}|.?\0)/s;

export function decodeText(bytes: Buffer): string {
  const format = filetypename(bytes).find((name) => name in BINARY_FORMATS);
  if (format) throw new InputError(`this is ${BINARY_FORMATS[format]}`);
  // Legacy code pages agree on digits and separators, so taking one for another can only misspell a name.
  const text = iconv.decode(
    bytes,
    UTF_16.test(bytes.toString("latin1", 0, 2)) ? "utf-16" : isUtf8(bytes) ? "utf-8" : "windows-1252",
  );
  if (text.slice(0, 4096).includes("\0"))
    throw new InputError(
      "this holds a NUL character, so it is not plain text; save it as CSV or JSON, in UTF-8",
    );
  // A byte-order mark may come twice, or before text that is not UTF-8. DOS ends a file with Ctrl-Z.
  return text.slice(/^(?:\uFEFF|ï»¿)*/.exec(text)?.[0].length, text.endsWith("\x1a") ? -1 : undefined);
}

/** The number of lines, whichever way they end, or any number above `most`. */
export function countLines(text: string, most = Infinity): number {
  let lines = 1;
  for (let at = text.indexOf("\n"); at >= 0 && lines <= most; at = text.indexOf("\n", at + 1)) lines++;
  for (let at = text.indexOf("\r"); at >= 0 && lines <= most; at = text.indexOf("\r", at + 1)) {
    if (text[at + 1] !== "\n") lines++;
  }
  return lines;
}

export function lineAt(text: string, position: number): string {
  return `line ${countLines(text.slice(0, position))}`;
}
