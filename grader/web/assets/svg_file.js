// The diagram as a file of its own: black on white, with no style sheet, for a report or a slide.
import { setAttributes } from "./dom.js";

/** @import {Diagram} from "./diagram.js" */

const LOOKS = {
  ".line": { fill: "none", stroke: "#000", "stroke-width": 1.4, "stroke-linejoin": "round" },
  ".rim": { fill: "#fff", stroke: "#000", "stroke-width": 1.6 },
  ".final": { fill: "none", stroke: "#000", "stroke-width": 1.3 },
  ".backing": { fill: "#fff" },
  // Word processors ignore dominant-baseline.
  text: { dy: "0.35em", "text-anchor": "middle" },
};

/** Null if nothing is drawn. @param {Diagram} diagram */
export function svgFile({ element, bounds }) {
  const shown = element.querySelector("svg");
  if (!shown || !bounds) return null;
  const picture = /** @type {SVGElement} */ (shown.cloneNode(true));
  picture.querySelectorAll(".halo, .sketch").forEach((node) => node.remove());
  for (const [selector, look] of Object.entries(LOOKS)) {
    picture.querySelectorAll(selector).forEach((node) => setAttributes(node, look));
  }
  picture.querySelectorAll("[class]").forEach((node) => node.removeAttribute("class"));
  const [left, top, width, height] = [bounds.left, bounds.top, bounds.width, bounds.height]
    .map(Math.round);
  setAttributes(picture, {
    viewBox: `${left} ${top} ${width} ${height}`, width, height, class: null,
    "font-family": "Menlo, Consolas, 'DejaVu Sans Mono', monospace", "font-size": 15,
  });
  return new Blob([new XMLSerializer().serializeToString(picture), "\n"], { type: "image/svg+xml" });
}
