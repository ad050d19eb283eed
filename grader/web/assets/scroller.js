// Holds a table that may be wider than the screen, and says so when there is more to see.
import { button, html } from "./dom.js";
import { icon } from "./icons.js";

/** @import {Attributes} from "./dom.js" */

/** @param {HTMLTableElement} table @param {Attributes} attributes of the part that scrolls */
export function scroller(table, attributes = {}) {
  const view = html("div", { class: "scroller", ...attributes }, table);
  const pager = (/** @type {number} */ direction) => () =>
    view.scrollBy({ left: direction * view.clientWidth / 2, behavior: "smooth" });
  // The keyboard reaches every column without these.
  const forPointer = { class: "link", tabindex: -1 };
  const back = button(forPointer, pager(-1), icon("back"), "Back");
  const on = button(forPointer, pager(1), "More columns", icon("next"));
  const signs = html("div", { class: "more", "aria-hidden": "true", hidden: true }, back, on);
  const frame = html("div", { class: "scroll-frame" }, signs, view);

  function update() {
    const rest = view.scrollWidth - view.clientWidth;
    signs.hidden = rest <= 1;
    back.hidden = view.scrollLeft <= 1;
    on.hidden = view.scrollLeft >= rest - 1;
    frame.classList.toggle("has-more", !on.hidden);
  }
  view.addEventListener("scroll", update);
  // The signs change the height, which must not happen inside the observer's own round.
  const observer = new ResizeObserver(() => requestAnimationFrame(update));
  observer.observe(view);
  observer.observe(table);
  return frame;
}
