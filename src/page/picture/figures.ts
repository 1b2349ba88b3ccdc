/** The page's figures. They are numbered as they are added, so that `--figure` can name one. */
import { type Html, html } from "../markup.js";
import type { Sheet } from "../standalone.js";
import { type Key, keyList } from "./symbols.js";

export interface Figure extends Pick<Sheet, "title" | "isSide" | "frame"> {
  readonly svg: Html;
  /** Sentences. Those that are absent are left out. */
  readonly caption: readonly (string | false | undefined)[];
  readonly key: Key;
}

export class Figures {
  readonly all: Sheet[] = [];

  /** `about` says what it is a figure of. One that `sharesKey` has its key elsewhere on the page. */
  add(figure: Figure, about: string, sharesKey = false): Html {
    const { title, svg, key } = figure;
    const [number, caption] = [this.all.length + 1, figure.caption.filter(Boolean).join(" ")];
    const sheet = { ...figure, number, about, caption, svg: "" };
    this.all.push({ ...sheet, svg: svg.markup });
    return html`<figure data-sheet="${JSON.stringify(sheet)}">${svg}
<figcaption>${!sharesKey && keyList(key)}<b>Figure ${number}. ${title}.</b> <span class="caption">${caption}</span></figcaption></figure>`;
  }
}
