// A prompt's *emphasis*, **strong** text, `code` and $mathematics$. The stars of an expression such
// as a*b* and the dollars of a price are no markup, so a mark counts only at the edge of a word.
import { html } from "./dom.js";
import { formula } from "./formula.js";

const OPENS = String.raw`(?<=^|[\s("“‘'\[—])`;
const CLOSES = String.raw`(?=$|[\s.,;:!?)"”’'\]—-])`;

/** The text inside is the last group of each. @type {[string, (inside: string) => Node | null][]} */
const MARKS = [
  [String.raw`\\([*_$\x60])`, (sign) => new Text(sign)],
  [String.raw`\x60\x60 ?(.+?) ?\x60\x60`, (code) => html("code", {}, code)],
  [String.raw`\x60([^\x60]+)\x60`, (code) => html("code", {}, code)],
  [String.raw`\$\$((?:\\.|[^$\\])+)\$\$`, formula],
  [String.raw`\\[(\[](.+?)\\[)\]]`, formula],
  [String.raw`(?<![\w$])\$(?![\s,.;)])((?:\\.|[^$\\])+)(?<![\s,])\$(?!\d)`, formula],
  [String.raw`${OPENS}\*\*(?!\s)(.+?)(?<!\s)\*\*${CLOSES}`,
    (text) => html("strong", {}, ...prose(text))],
  [String.raw`${OPENS}\*(?=[\p{L}\p{N}$\x60])((?:\*\*[^*]+\*\*|[^*])+)(?<![\s(>])\*${CLOSES}`,
    (text) => html("em", {}, ...prose(text))],
  [String.raw`${OPENS}_(?=[\p{L}\p{N}])([^_]+)(?<!\s)_${CLOSES}`,
    (text) => html("em", {}, ...prose(text))],
];

const ANY_MARK = new RegExp(MARKS.map(([pattern]) => pattern).join("|"), "gsu");

/** @param {string} text @returns {(Node | string)[]} */
export function prose(text) {
  const nodes = [];
  let done = 0;
  for (const match of text.matchAll(ANY_MARK)) {
    const group = match.findIndex((inside, i) => i > 0 && inside !== undefined);
    nodes.push(text.slice(done, match.index), MARKS[group - 1][1](match[group]) ?? match[0]);
    done = match.index + match[0].length;
  }
  return [...nodes, text.slice(done)];
}
