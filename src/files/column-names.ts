/** What a column's name says about it. */

export type Role = "weight" | "label" | "axis" | "angle";

const ROLES: readonly [Role, RegExp][] = [
  ["weight", /^(?:w|weights?)$/],
  ["axis", /^(?:[xyz]|easting|northing)$/],
  ["angle", /(?:^| )(?:lat|latitude|lon|long|lng|longitude)(?: |$)/],
  ["label", /^(?:#|no|nr|num|number|n°|№|idx|row|rowid|rownames|key|node|label|fid|objectid|unnamed \d+|)$/],
  ["label", /(?:^| )(?:id|index|name)$|^id |^(?:row|line|point|node|serial) (?:no|nr|num|number|#)$/],
];

/** Lower-case words, without a unit in brackets: "Site_ID" is "site id", and "X (m)" is "x". */
function wordsOf(name: string): string {
  return name
    .slice(0, 100)
    .replace(/(?<=\S)\s*[([].*/, "")
    .replace(/(?<=[a-z])(?=I[Dd]$)/, " ")
    .toLowerCase()
    .replace(/[\s_.:-]+/g, " ")
    .trim();
}

export function roleOfName(name: string): Role | undefined {
  const words = wordsOf(name);
  return ROLES.find(([, pattern]) => pattern.test(words))?.[0];
}
