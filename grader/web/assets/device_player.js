// Plays a word's derivation in a grammar, or its run on a PDA. The checker works them out.
import { byId, fill, html } from "./dom.js";
import { parseTree, ruleList, ruleText } from "./grammar_view.js";
import { acceptanceEnding } from "./narration.js";
import { configurationText, conventionsOf, moveText, stackPicture, stepOf } from "./pda_view.js";
import { shortened, spell } from "./phrases.js";

/** @import {Ending, Grammar, ParsedWord, Pda, Player, Step, Witness} from "./types.js" */
/** @typedef {(word: string[]) => Promise<ParsedWord>} Parser */

/** @param {ParsedWord} parsed @param {Witness | null} witness @returns {Ending} */
function derivationEnding({ word, accepted, ambiguous }, witness) {
  const text = `Your grammar ${accepted ? "derives" : "cannot derive"} ${shortened(spell(word), 40)}`;
  if (!witness) return { text: `${text}${ambiguous ? ", with more than one parse tree" : ""}.`, agrees: null };
  const agrees = accepted === (witness.expected === "accept");
  return { text: `${text}, ${agrees ? "which is right" : accepted ? "but it should not" : "but it should"}.`, agrees };
}

/** @param {Grammar} grammar @param {string[][] | null} words @param {Parser} parse @returns {Player} */
export function grammarPlayer(grammar, words, parse) {
  const rules = ruleList(grammar);
  const beside = html("div", { class: "beside" });
  fill(byId("device"), rules.element, beside);
  return {
    symbols: grammar.symbols,
    samples: words ? [{ verb: "derives", words, complete: false }] : [],
    rest() {
      rules.light(null);
      fill(beside);
    },
    async play(word, witness) {
      const parsed = await parse(word);
      const steps = parsed.derivation ?? [];
      const tree = parsed.tree && parseTree(parsed.tree);
      return {
        columns: steps.map(({ form }) => html("div", {}, html("b", {}, shortened(spell(form), 32)))),
        show(at) {
          if (tree?.element.parentNode !== beside) fill(beside, tree?.element ?? null);
          rules.light(steps[at]?.rule ?? null);
          tree?.grow(at);
        },
        told(at) {
          if (steps.length === 0) return "";
          const { rule, form } = steps[at];
          return rule === null ? `Start with ${grammar.start}.`
            : `Use ${ruleText(grammar.rules[rule])}, which gives ${spell(form)}.`;
        },
        ending: derivationEnding(parsed, witness),
      };
    },
  };
}

/**
 * @param {Pda} pda @param {string[][] | null} words @param {Parser} parse
 * @param {(step: Step | null) => void} showStep @returns {Player}
 */
export function pdaPlayer(pda, words, parse, showStep) {
  fill(byId("device"), html("p", { class: "quiet" }, conventionsOf(pda)));
  return {
    symbols: pda.symbols,
    samples: words ? [{ verb: "accepts", words, complete: false }] : [],
    rest() {
      showStep(null);
      fill(byId("stack"), stackPicture(pda.stack, 0));
    },
    async play(word, witness) {
      const parsed = await parse(word);
      const run = parsed.run ?? [];
      const moveAt = (/** @type {number} */ at) => pda.moves[run[at].move ?? -1];
      const stuck = run.at(-1)?.position !== word.length ? " No run reads more of the word."
        : ` No run reads the word and ends ${pda.accept === "final-state" ? "in a final state" : "with an empty stack"}.`;
      return {
        columns: run.map(({ state }, at) => html("div", {},
          at === 0 ? html("b", { class: "origin" }, "start") : html("b", {}, spell(moveAt(at).read)),
          html("span", {}, shortened(state, 24)))),
        show(at) {
          showStep(stepOf(pda, [run[at]]));
          fill(byId("stack"), stackPicture(run[at].stack, moveAt(at)?.push.length ?? 0));
        },
        told: (at) => `${at === 0 ? "Start at" : `${moveText(pda, moveAt(at))} Now at`} ` +
          `${configurationText(word, run[at])}.${at === run.length - 1 && !parsed.accepted ? stuck : ""}`,
        ending: acceptanceEnding(parsed.accepted, witness),
      };
    },
  };
}
