/** The page's figures: what every one shares, and their numbers, by which `--figure` names them. */
import * as Plot from "@observablehq/plot";
import type { TimeLimit } from "../../median/solve-rows.js";
import { plainLines } from "../../text.js";
import { Html, html } from "../markup.js";
import { MARGINS, type PlotFrame, WIDTH } from "./frame.js";
import { svgOf } from "./plot.js";
import { type Key, keyList, keyOf } from "./symbols.js";

export interface Figure {
  readonly title: string;
  readonly caption: string;
  readonly key: Key;
  readonly svg: string;
  /** For a view of a problem: what it shows of its plane, and whether it looks at a flat hull edge on. */
  readonly frame?: PlotFrame;
  readonly isSide?: boolean;
}

/** A figure in its place on the page. It is plain data, which the page's script is given too. */
export interface Sheet extends Figure {
  readonly number: number;
  /** What it is a figure of. */
  readonly about: string;
}

const CHART_HEIGHT = 270;

/** A chart with a border and two axes. Sentences that are absent are left out of its caption. */
export function draw(
  title: string,
  caption: readonly (string | false | undefined)[],
  { x, y, marks, height = CHART_HEIGHT }: Plot.PlotOptions,
  meanings?: Key,
): Figure {
  const svg = svgOf({
    className: "plot",
    ariaLabel: title,
    width: WIDTH,
    height,
    ...MARGINS,
    x: { labelArrow: false, labelAnchor: "center", ...x },
    y: { labelArrow: false, ...y },
    r: { type: "identity" },
    marks: [marks, Plot.frame({ stroke: "var(--rule)" })],
  });
  return {
    title,
    caption: caption.filter(Boolean).join(" "),
    key: keyOf(svg, meanings),
    // Labels come from files and claims, and XML has no way to write some characters.
    svg: plainLines(svg.outerHTML),
  };
}

/** What every part of the page draws with. */
export class Drawing {
  readonly sheets: Sheet[] = [];

  /** `timeLimit` starts a new allowance of time. */
  constructor(readonly timeLimit: () => TimeLimit) {}

  /** `about` says what it is a figure of. One that `sharesKey` has its key elsewhere on the page. */
  add(figure: Figure, about: string, sharesKey = false): Html {
    const sheet = { ...figure, about, number: this.sheets.length + 1 };
    const { number, title, caption, key, svg } = sheet;
    this.sheets.push(sheet);
    return html`<figure data-sheet="${JSON.stringify({ ...sheet, svg: "" })}">${new Html(svg)}
<figcaption>${!sharesKey && keyList(key)}<b>Figure ${number}. ${title}.</b> <span class="caption">${caption}</span></figcaption></figure>`;
  }
}
