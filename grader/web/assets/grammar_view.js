// Shows a grammar's rules and a parse tree. working.css lays them out.
import { html } from "./dom.js";
import { spell } from "./phrases.js";

/** @import {Grammar, TreeNode} from "./types.js" */

const MOST_NODES = 400;

/** A line for each variable, the start variable first. Variables look unlike symbols, so that a
 * misreading shows. @param {Grammar} grammar */
export function ruleList({ variables, symbols, start, rules }) {
  const gap = [...variables, ...symbols].every((name) => [...name].length === 1) ? "" : " ";
  const isVariable = new Set(variables);
  const bodies = rules.map(({ body }) => html("span", {}, body.length === 0 && "ε",
    ...body.flatMap((name, i) => [i > 0 && gap, isVariable.has(name) ? html("var", {}, name) : name])));
  const lines = [...new Set([start, ...rules.map((rule) => rule.head)])].map((head) => {
    const own = bodies.filter((_, i) => rules[i].head === head);
    return html("li", {}, html("var", {}, head), html("span", {}, " → ",
      ...own.flatMap((body, i) => [i > 0 && " | ", body]), own.length === 0 && "(no rule)"));
  });
  return {
    element: html("ul", { class: "rules" }, ...lines),
    /** @param {number | null} rule */
    light: (rule) => bodies.forEach((body, i) => body.classList.toggle("active", i === rule)),
  };
}

/** @param {Grammar["rules"][number]} rule */
export function ruleText({ head, body }) {
  return `${head} → ${spell(body)}`;
}

/** @param {TreeNode[]} nodes */
export function parseTree(nodes) {
  if (nodes.length > MOST_NODES) {
    return { element: html("p", {}, "The parse tree is too large to draw."), grow() {} };
  }
  const root = html("ul", { class: "tree", "aria-label": "Parse tree" });
  const branches = nodes.map(({ variable }) => (variable ? html("ul") : null));
  nodes.forEach(({ label, variable, parent }, i) => (parent === null ? root : branches[parent])
    ?.append(html("li", {}, html(variable ? "var" : "span", {}, label), branches[i])));
  return {
    element: html("div", { class: "tree-frame", tabindex: 0 }, root),
    /** A leftmost derivation replaces the variables in preorder. @param {number} steps */
    grow(steps) {
      const lists = branches.filter((branch) => branch !== null);
      lists.forEach((list, i) => (list.className = i >= steps ? "ahead" : i === steps - 1 ? "new" : ""));
      const frame = root.parentElement;
      const box = (lists[steps - 1] ?? root.querySelector("var"))?.getBoundingClientRect();
      if (!frame || !box) return;
      const { left, top, width, height } = frame.getBoundingClientRect();
      frame.scrollBy(box.left + box.width / 2 - left - width / 2, box.top - top - height / 2);
    },
  };
}
