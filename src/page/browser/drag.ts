/** Lets the reader move a picture's start, by mouse, finger or arrow keys, and draws the orbit from there over the picture. */
import { type Doubles, moved } from "../../numbers/linear-algebra.js";
import type { DragData } from "../picture/drag-data.js";
import {
  INNER_HEIGHT,
  INNER_WIDTH,
  isInside,
  MARGINS,
  type PlotFrame,
  pixelsOf,
  pointAt,
} from "../picture/frame.js";
import { spread } from "../picture/geometry.js";
import { orbitFrom, warningAt } from "./live-orbit.js";

const ARROWS: Readonly<Record<string, Doubles>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function makeDraggable(
  svg: SVGSVGElement,
  frame: PlotFrame,
  data: DragData,
  output: HTMLOutputElement,
  reset: HTMLElement,
): void {
  const add = (markup: string): SVGElement => {
    svg.insertAdjacentHTML("beforeend", markup);
    return svg.lastChild as SVGElement;
  };
  // An image's children are hidden from a screen reader, and the handle must not be.
  svg.setAttribute("role", "group");
  // Its look is in attributes, and not in the style sheet, so that a downloaded figure has it too.
  const dragged = add('<g fill="none" stroke="var(--blue)" stroke-linecap="round"/>');
  const handle = add(
    '<circle class="handle" r="13" tabindex="0" role="application" aria-label="The start. Drag it, or move it with the arrow keys."/>',
  );

  const pixel = spread(frame[0]) / INNER_WIDTH;
  /** Before snapping, so that small moves add up to leave a mark. */
  let position: Doubles;
  const show = (points: readonly Doubles[], account: string, isMoved: boolean): void => {
    const path = points.map((point) => pixelsOf(frame, point));
    handle.setAttribute("transform", `translate(${path[0]})`);
    handle.classList.toggle("outside", !isMoved && !isInside(frame, data.start));
    svg.parentElement?.classList.toggle("moved", isMoved);
    const drawn = `<path class="trail" stroke-width="1.4" d="M${path.join("L")}"/>
      <path stroke-width="5" d="M${path.join("h0M")}h0"/>
      <path stroke-width="1.8" d="M${path[0]}m-5.3-5.3h10.6v10.6h-10.6z"/>`;
    dragged.innerHTML = isMoved ? drawn : "";
    for (const mark of svg.querySelectorAll(".orbit, .later, .start"))
      mark.setAttribute("opacity", isMoved ? "0.25" : "1");
    output.value = account;
  };
  /** Gives the nearest point in the frame. */
  const place = (point: Doubles): Doubles => {
    position = frame.map(([low, top], axis) => Math.max(low, Math.min(point[axis], top)));
    return position;
  };
  const restore = (): void => {
    const invitation = isInside(frame, data.start)
      ? "Drag the start within this plane, or click, to see its orbit."
      : "Click in the plane, to see the orbit from there.";
    show([place(data.start)], invitation, false);
  };
  const moveTo = (point: Doubles): void => {
    const [points, account] = orbitFrom(data, place(point), pixel);
    show(points, warningAt(data, position, pixel) + account, true);
  };
  const follow = ({ clientX, clientY }: MouseEvent): void => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()?.inverse());
    moveTo(
      pointAt(frame, [(x - MARGINS.marginLeft) / INNER_WIDTH, 1 - (y - MARGINS.marginTop) / INNER_HEIGHT]),
    );
  };

  let hasDragged = false;
  handle.onpointerdown = (event) => handle.setPointerCapture(event.pointerId);
  svg.onpointerdown = () => {
    hasDragged = false;
  };
  handle.onpointermove = (event) => {
    if (!handle.hasPointerCapture(event.pointerId)) return;
    hasDragged = true;
    follow(event);
  };
  // Browsers ignore touch-action inside an SVG. Elsewhere on the picture, a finger still scrolls the page.
  handle.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
  svg.onclick = (event) => {
    if (!hasDragged) follow(event);
    handle.focus({ preventScroll: true });
  };
  handle.onkeydown = (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    moveTo(moved(position, event.shiftKey ? pixel : 8 * pixel, arrow));
  };
  reset.onclick = () => {
    restore();
    handle.focus({ preventScroll: true });
  };
  restore();
}
