/** The bytes of a file as text, however it was saved. */
import { isAscii, isUtf8 } from "node:buffer";
import { InputError } from "../input-error.js";

const BINARY_FORMATS: readonly [signature: string, advice: string][] = [
  ["PK\x03\x04", "a spreadsheet or a zip archive; save the sheet as CSV"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"],
  ["\x1f\x8b", "compressed with gzip; unpack it, or pipe `gzip -dc FILE` to standard input"],
];

export function decodeText(bytes: Buffer): string {
  const opening = bytes.toString("latin1", 0, 4);
  const format = BINARY_FORMATS.find(([signature]) => opening.startsWith(signature));
  if (format) throw new InputError(`this is ${format[1]}`);
  const text = decode(bytes, opening);
  if (text.slice(0, 4096).includes("\0"))
    throw new InputError(
      "this holds a NUL character, so it is not plain text; save it as CSV or JSON, in UTF-8",
    );
  // A tool that adds a byte-order mark may add it twice, and DOS ends a file with Ctrl-Z.
  return text.slice(/^\uFEFF*/.exec(text)?.[0].length, text.endsWith("\x1a") ? -1 : undefined);
}

function decode(bytes: Buffer, opening: string): string {
  const startsWide = (mark: string, zero: number): boolean => opening.startsWith(mark) || bytes[zero] === 0;
  if (startsWide("\xff\xfe", 1)) return bytes.toString("utf16le");
  if (startsWide("\xfe\xff", 0))
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString("utf16le");
  if (opening.startsWith("\xef\xbb\xbf")) return bytes.toString("utf8", 3);
  // Legacy code pages agree on digits and separators, so a wrong guess can only misspell a name.
  return bytes.toString(isAscii(bytes) || !isUtf8(bytes) ? "latin1" : "utf8");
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

/** A user's text with nothing in it that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
