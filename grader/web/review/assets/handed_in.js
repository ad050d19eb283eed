// Shows a file as it was handed in, with what was skipped or doubted highlighted.
import { html } from "../../assets/dom.js";

/** @import {Note} from "../../assets/types.js" */
/** @import {HandedIn} from "./types.js" */

/** The words that the notes quote are marked where the line has them.
 * @param {string} line @param {Note[]} notes @returns {(Node | string)[]} */
function withQuotesMarked(line, notes) {
  const parts = [];
  let done = 0;
  const spans = notes.flatMap(({ message }) => {
    const quoted = /"(.+?)…?"/.exec(message)?.[1] ?? "";
    const at = quoted ? line.indexOf(quoted) : -1;
    return at >= 0 && at === line.lastIndexOf(quoted) ? [{ at, end: at + quoted.length }] : [];
  });
  for (const { at, end } of spans.sort((a, b) => a.at - b.at)) {
    if (at < done) continue;
    parts.push(line.slice(done, at), html("mark", {}, line.slice(at, end)));
    done = end;
  }
  return [...parts, `${line.slice(done)}\n`];
}

/** @param {Note[]} notes @returns {Record<string, string>} */
function doubtAttributes(notes) {
  return notes.length === 0 ? {}
    : { class: "doubted", title: notes.map((note) => note.message).join("\n") };
}

/** @param {string} text @param {Note[]} doubts */
export function numberedText(text, doubts = []) {
  const lines = text.replace(/\n$/, "").split("\n");
  return html("pre", { tabindex: 0 }, ...lines.map((line, i) => {
    const here = doubts.filter((note) => note.line === i + 1);
    return html("span", doubtAttributes(here), ...withQuotesMarked(line, here));
  }));
}

/** @param {{line: number, cells: string[]}[]} rows @param {Note[]} doubts */
export function cellTable(rows, doubts = []) {
  return html("div", { class: "scroll" }, html("table", { class: "machine" },
    ...rows.map(({ line, cells }) => html("tr", {}, html("th", {}, String(line)),
      ...cells.map((cell, i) => html("td", doubtAttributes(doubts.filter((note) =>
        note.line === line && (note.column ?? i + 1) === i + 1)), cell))))));
}

/** @param {HandedIn} file @param {string} address of its bytes @param {Note[]} doubts */
function contentOf(file, address, doubts) {
  switch (file.shown_as) {
  case "text": return numberedText(file.text ?? "", doubts);
  case "cells": return cellTable(file.cells ?? [], doubts);
  case "image": return html("img", { src: address, alt: "The picture that was handed in" });
  case "pdf": return html("iframe", { src: `${address}#view=FitH`, title: "The PDF that was handed in" });
  case "other": return html("p", { class: "soft" }, "This kind of file cannot be shown here.");
  default: return html("p", { class: "soft" }, "The file could not be stored; look in the download.");
  }
}

/** @param {HandedIn | null} file @param {string} address of its bytes @param {Note[]} doubts
 * @param {boolean} drawn  The reading is drawn at the file's own coordinates, so its text can wait. */
export function handedIn(file, address, doubts, drawn = false) {
  if (file === null) return [html("p", { class: "soft" }, "Nothing was handed in.")];
  const content = contentOf(file, address, doubts);
  const name = file.path.split("/").pop() ?? "";
  const viewable = file.shown_as === "image" || file.shown_as === "pdf";
  const link = html("a", { href: address, target: viewable && "_blank", download: !viewable && name },
    viewable ? "Open" : "Save");
  return [
    html("p", { class: "path" }, html("code", {}, file.path), " ", file.shown_as !== "none" && link),
    drawn && doubts.length === 0
      ? html("details", {}, html("summary", {}, "A drawing, shown as it was drawn. Its text"), content)
      : content,
  ];
}
