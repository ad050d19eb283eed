// Hands a file to the browser's downloads.
import { html } from "./dom.js";

/** @param {string} name @param {Blob} content */
export function saveFile(name, content) {
  const href = URL.createObjectURL(content);
  html("a", { href, download: name }).click();
  // Safari still needs the address after click() has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
