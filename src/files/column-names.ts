/** What a column's name says about it. */

/** An amount may be meant as the weight, but is not taken as one unasked. */
export type ColumnRole = "weight" | "amount" | "label" | "axis" | "angle";

/** Textbooks give their names a subscript, as in "Xi" and "w_j". */
const AXIS =
  /^(?:(?:pos|position|point|coord|coordinate|centroid|utm) )?([xyz]|easting|northing)(?: ?(?:pos|position|coord|coordinate|[ijk])| k?m)?$/;
const ROLES: readonly [ColumnRole, RegExp][] = [
  ["weight", /^(?:w|weights?)$/],
  ["axis", AXIS],
  ["label", /^(?:#|no|nr|num|number|n°|№|idx|row|rowid|rownames|key|node|label|fid|objectid|unnamed \d+|)$/],
  ["label", /(?:^| )(?:id|index|name)$|^id |^(?:row|line|point|node|serial) (?:no|nr|num|number|#)$/],
  ["angle", /(?:^| )(?:lat|latitude|lon|long|lng|longitude)(?: |$)/],
  [
    "amount",
    /(?:^| )(?:weights?|w ?[ijk]|wt|wgt|mass|demand|population|pop|count|frequency|quantity|qty)(?: |$)/,
  ],
];

/** Lower-case words, without a unit in brackets: "Site_ID" is "site id", and "X (m)" is "x". */
function wordsOf(name: string): string {
  return name
    .slice(0, 100)
    .replace(/(?<=\S)\s*[([].*/, "")
    .replace(/(?<=[a-z]{3})(?=[A-Z])/g, " ")
    .toLowerCase()
    .replace(/[\s_.:-]+/g, " ")
    .trim();
}

export function roleOfName(name: string): ColumnRole | undefined {
  const words = wordsOf(name);
  return ROLES.find(([, pattern]) => pattern.test(words))?.[0];
}

/** 0, 1 or 2 for the name of an axis. */
export function axisOfName(name: string): number {
  const letter = AXIS.exec(wordsOf(name))?.[1][0] ?? "";
  return ["xe", "yn", "z"].findIndex((letters) => letters.includes(letter));
}
