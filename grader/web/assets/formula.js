// The LaTeX that prompts use: signs, Greek, scripts and text. An unknown command stays as written.
import { html } from "./dom.js";

/** @param {string} pairs names and their signs, in turn @returns {Map<string, string>} */
function table(pairs) {
  const words = pairs.trim().split(/\s+/);
  return new Map(words.flatMap((name, i) => (i % 2 === 0 ? [[name, words[i + 1]]] : [])));
}

const SIGNS = table(`alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ
  kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ phi φ varphi φ chi χ psi ψ omega ω
  Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω emptyset ∅ varnothing ∅ infty ∞
  forall ∀ exists ∃ neg ¬ lnot ¬ ldots … dots … cdots ⋯ ast * star * prime ′ ell ℓ sum ∑ bot ⊥
  lbrace { rbrace } langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ vert | lvert | rvert | | ‖
  { { } } $ $ # # % % & & _ _ min min max max gcd gcd log log`);
/** With a space on each side. */
const RELATIONS = table(`in ∈ notin ∉ subset ⊂ subseteq ⊆ supset ⊃ supseteq ⊇ cup ∪ cap ∩ setminus ∖
  le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ ne ≠ neq ≠ lt < gt > equiv ≡ approx ≈ sim ∼ mid |
  nmid ∤ colon : to → rightarrow → leftarrow ← Rightarrow ⇒ implies ⇒ iff ⇔ Leftrightarrow ⇔
  mapsto ↦ vdash ⊢ land ∧ wedge ∧ lor ∨ vee ∨ times × cdot · circ ∘ oplus ⊕ pm ± mod mod bmod mod`);
const DOUBLE_STRUCK = table("N ℕ Z ℤ Q ℚ R ℝ");
const SPACES = [" ", ",", ";", ":", "\\", "quad", "qquad"];
const IGNORED = ["left", "right", "big", "Big", "bigl", "bigr", "displaystyle", "!"];
/** Commands whose argument is plain text, and the element for each. */
const TEXTS = table(`text span textrm span mathrm span mbox span operatorname span mathsf span
  texttt code mathtt code textbf strong textit em emph em`);
/** Commands whose argument is mathematics, and the class for each. */
const STYLES = table("overline overline bar overline mathbf bold mathit plain mathcal plain");
const ACCENTS = table("hat \u0302 widehat \u0302 tilde \u0303");

/** Takes one token, or a group in braces, off the front. @param {string[]} tokens */
function argument(tokens) {
  while (tokens[0] === " ") tokens.shift();
  if (tokens[0] !== "{") return tokens.splice(0, 1);
  let depth = 0;
  const end = tokens.findIndex((token) => (depth += Number(token === "{") - Number(token === "}")) === 0);
  return tokens.splice(0, end + 1).slice(1, -1);
}

/** @param {string[]} tokens */
function asText(tokens) {
  return tokens.map((token) => (token[0] === "\\" && SIGNS.get(token.slice(1))) || token).join("");
}

/** @param {string} name @param {string[]} rest @returns {(Node | string)[]} */
function command(name, rest) {
  const inner = () => nodesOf(argument(rest));
  const bracketed = (/** @type {string[]} */ part) =>
    nodesOf(part.length > 1 ? ["(", ...part, ")"] : part);
  if (SIGNS.has(name)) return [SIGNS.get(name) ?? ""];
  if (RELATIONS.has(name)) return [` ${RELATIONS.get(name)} `];
  if (SPACES.includes(name)) return [" "];
  if (IGNORED.includes(name)) return [];
  if (TEXTS.has(name)) return [html(/** @type {"span"} */ (TEXTS.get(name)), {}, asText(argument(rest)))];
  if (STYLES.has(name)) return [html("span", { class: STYLES.get(name) ?? null }, ...inner())];
  if (ACCENTS.has(name)) return [asText(argument(rest)) + ACCENTS.get(name)];
  if (name === "mathbb") return argument(rest).map((letter) => DOUBLE_STRUCK.get(letter) ?? letter);
  if (name === "pmod") return [" (mod ", ...inner(), ")"];
  if (name === "frac") return [...bracketed(argument(rest)), "/", ...bracketed(argument(rest))];
  if (name === "not") return [` ${asText(nodesOf(argument(rest)).map(String)).trim()}\u0338 `.normalize()];
  return [`\\${name}`, rest[0] === "{" ? `{${argument(rest).join("")}}` : " "];
}

/** @param {string[]} tokens @returns {(Node | string)[]} */
function nodesOf(tokens) {
  const nodes = [];
  while (tokens.length > 0) {
    if (tokens[0] === "{") {
      // TeX would drop the braces of {a,b}, but whoever wrote that meant a set.
      const group = argument(tokens);
      nodes.push(...nodesOf(group.includes(",") ? ["\\{", ...group, "\\}"] : group));
      continue;
    }
    const token = tokens.shift() ?? "";
    if (token === "^" || token === "_") {
      const script = nodesOf(argument(tokens));
      // The star of a text font is raised already.
      nodes.push(script.join("") === "*" ? "*" : html(token === "^" ? "sup" : "sub", {}, ...script));
    } else if (token[0] === "\\") {
      nodes.push(...command(token.slice(1), tokens));
    } else if (/[a-zA-Z]/.test(token)) {
      nodes.push(html("var", {}, token));
    } else {
      nodes.push(token === "~" ? " " : /[=<>]/.test(token) ? ` ${token} ` : token);
    }
  }
  return nodes;
}

/** Null if the braces do not match: then it was not meant as mathematics. @param {string} source */
export function formula(source) {
  const tokens = source.replace(/\s+/g, " ").match(/\\[a-zA-Z]+|\\.|./gu) ?? [];
  let depth = 0;
  const sinks = tokens.some((token) => (depth += Number(token === "{") - Number(token === "}")) < 0);
  return sinks || depth !== 0 ? null : html("span", { class: "math" }, ...nodesOf(tokens));
}
