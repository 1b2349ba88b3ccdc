/** The page's script, which the build bundles. It adds every control, so a page without scripts offers none. */

import type { Sheet } from "../picture/figures.js";
import { standaloneSvg } from "../standalone.js";
import { makeDraggable } from "./drag.js";

function add<Tag extends keyof HTMLElementTagNameMap>(
  parent: Element,
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

/** Saves the figure as it is on the screen. */
function download(sheet: Sheet, svg: Element): void {
  const written = (element: Node | null): string => new XMLSerializer().serializeToString(element as Node);
  const picture = svg.cloneNode(true) as Element;
  picture.querySelector(".handle")?.remove();
  const account = svg.closest(".moved")?.querySelector("output")?.value;
  const caption =
    sheet.caption + (account ? ` The start was moved, and the orbit of x₀ is faded. ${account}` : "");
  const file = standaloneSvg([{ ...sheet, caption, svg: written(picture) }], (name) =>
    written(document.querySelector(`[data-symbol=${name}] svg`)),
  );
  const href = URL.createObjectURL(new Blob([file], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: `figure-${sheet.number}.svg` }).click();
}

for (const figure of document.querySelectorAll("figure")) {
  const [svg, caption] = figure.children;
  const sheet: Sheet = JSON.parse(figure.dataset.sheet ?? "");
  add(caption, "button", { textContent: "Download SVG", onclick: () => download(sheet, svg) });
  const { drag } = figure.parentElement?.dataset ?? {};
  if (!drag || !sheet.frame || sheet.isSide) continue;
  const controls = add(caption, "span", { className: "controls" });
  const [output, reset] = [add(controls, "output"), add(controls, "button", { textContent: "Reset" })];
  makeDraggable(svg as SVGSVGElement, sheet.frame, JSON.parse(drag), output, reset);
  figure.classList.add("live");
}

for (const text of document.querySelectorAll(".copyable > code")) {
  const button = add(text.parentElement as Element, "button", { textContent: "Copy" });
  button.addEventListener("click", async () => {
    // Where the clipboard is closed to pages, the text is at least selected.
    getSelection()?.selectAllChildren(text);
    const copied = navigator.clipboard?.writeText(text.textContent ?? "").then(() => "Copied");
    button.textContent = (await copied?.catch(() => undefined)) ?? "Selected";
    setTimeout(() => button.replaceChildren("Copy"), 2_000);
  });
}

function unfold(hash: string): void {
  document.getElementById(hash.slice(1))?.querySelector(":scope > details")?.setAttribute("open", "");
}

for (const link of document.querySelectorAll("a")) link.addEventListener("click", () => unfold(link.hash));
addEventListener("hashchange", () => unfold(location.hash));
unfold(location.hash);
