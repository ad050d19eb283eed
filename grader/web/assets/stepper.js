// Steps through a counterexample, or any word, on the student's own answer. The word stays while
// the answer is edited, so a student sees at once whether a change mends it.
import { reasonOf } from "./api.js";
import { button, byId, fill, html, setAttributes, setText } from "./dom.js";
import { icon } from "./icons.js";
import { sentence, shortened, spell, symbolList } from "./phrases.js";
import { parseWord } from "./run.js";

/** @import {Playback, Player, Witness} from "./types.js" */

const PLAY_MILLISECONDS = 800;
const LONGEST_WORD = 500;

export class Stepper {
  /** @type {Player | null} */
  player = null;
  /** @type {string[]} */
  alphabet = [];
  /** @type {string[] | null} */
  word = null;
  /** @type {Witness | null} */
  witness = null;
  /** @type {Playback | null} */
  playback = null;
  /** Infinity stays at the end, however an edit changes the number of steps. */
  wanted = 0;
  /** Counts the runs asked for, so that a late reply is dropped. */
  runs = 0;
  timer = 0;
  input = /** @type {HTMLInputElement} */ (byId("word"));

  get last() {
    return Math.max(0, (this.playback?.columns.length ?? 0) - 1);
  }

  get at() {
    return Math.min(this.wanted, this.last);
  }

  constructor() {
    this.input.addEventListener("input", () => this.readWord());
    this.input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.ctrlKey || event.metaKey) return;
      if (this.input.value === "") this.follow([], null, 0);
      else this.togglePlay();
    });
    const controls = /** @type {const} */ ([
      ["first", "Back to the start", () => this.go(0)],
      ["back", "Previous step", () => this.go(this.at - 1)],
      ["play", "Play", () => this.togglePlay()],
      ["next", "Next step", () => this.go(this.at + 1)],
    ]);
    fill(byId("controls"), ...controls.map(([name, label, action]) =>
      button({ id: `step-${name}`, "aria-label": label, title: label }, action, icon(name))));
    byId("controls").addEventListener("keydown", (event) => {
      const to = { ArrowLeft: this.at - 1, ArrowRight: this.at + 1, Home: 0, End: this.last }[event.key];
      if (to === undefined || event.altKey) return;
      event.preventDefault();
      this.go(to);
    });
  }

  /** For another problem. @param {string[]} alphabet */
  reset(alphabet) {
    this.alphabet = alphabet;
    this.player = null;
    this.input.value = "";
    this.readWord();
    this.renderSamples();
  }

  /** @param {Player | null} player */
  setPlayer(player) {
    this.player = player;
    this.renderSamples();
    this.rerun();
  }

  symbols() {
    return [...new Set([...this.alphabet, ...(this.player?.symbols ?? [])])];
  }

  readWord() {
    const typed = this.input.value;
    const word = typed.trim() === "" ? null : parseWord(typed, this.symbols());
    const complaint = word === "unknown" ? `Use only the symbols ${symbolList(this.symbols())}.`
      : word === "ambiguous" ? "Put spaces between the symbols." : "";
    this.load(Array.isArray(word) ? word : null, null, Infinity, complaint);
  }

  /** @param {string[]} word @param {Witness | null} witness @param {number} at */
  follow(word, witness, at) {
    this.input.value = spell(word);
    if (word.length <= LONGEST_WORD) this.load(word, witness, at, "");
    else this.load(null, null, 0, "This word is too long to step through.");
  }

  /**
   * @param {string[] | null} word @param {Witness | null} witness @param {number} at
   * @param {string} complaint
   */
  load(word, witness, at, complaint) {
    this.pause();
    setText(byId("word-fault"), complaint);
    setAttributes(this.input, { "aria-invalid": complaint !== "" && "true" });
    this.word = word;
    this.witness = witness;
    this.wanted = at;
    this.rerun();
  }

  rerun() {
    const run = ++this.runs;
    const played = this.word && this.player?.play(this.word, this.witness);
    if (!(played instanceof Promise)) return this.mount(played ?? null);
    played.then((playback) => run === this.runs && this.mount(playback), (error) => {
      if (run !== this.runs) return;
      this.mount(null);
      setText(byId("narration"), sentence(`this word cannot be shown: ${reasonOf(error)}`));
    });
  }

  /** @param {Playback | null} playback */
  mount(playback) {
    const columns = playback?.columns ?? [];
    const appears = byId("run").hidden && columns.length > 0;
    this.playback = playback;
    byId("run").hidden = columns.length === 0;
    columns.forEach((column, i) => column.addEventListener("click", () => this.go(i)));
    fill(byId("tape"), ...columns);
    this.renderStep();
    if (appears && document.activeElement === byId("machine-title")) this.focus();
  }

  /** Its controls, or the card's title while there are none. */
  focus() {
    byId(byId("run").hidden ? "machine-title" : "step-next").focus({ preventScroll: true });
  }

  /** @param {number} at */
  go(at) {
    this.pause();
    this.wanted = at >= this.last ? Infinity : Math.max(0, at);
    this.renderStep();
  }

  togglePlay() {
    if (this.timer !== 0 || this.last === 0) return this.pause();
    if (this.at === this.last) this.go(0);
    this.timer = setInterval(() => {
      this.wanted = this.at + 1;
      if (this.at === this.last) this.go(this.last);
      else this.renderStep();
    }, PLAY_MILLISECONDS);
    this.labelPlay("pause", "Pause");
  }

  pause() {
    if (this.timer === 0) return;
    clearInterval(this.timer);
    this.timer = 0;
    this.labelPlay("play", "Play");
  }

  /** @param {"play" | "pause"} name @param {string} label */
  labelPlay(name, label) {
    setAttributes(byId("step-play"), { "aria-label": label, title: label });
    fill(byId("step-play"), icon(name));
  }

  renderStep() {
    const { playback, at, last } = this;
    const narration = byId("narration");
    if (!playback) {
      this.player?.rest();
      return setText(narration, "");
    }
    playback.show(at);
    playback.columns.forEach((column, i) => {
      column.className = i === at ? "now" : i > at ? "ahead" : "";
    });
    const [tape, now] = [byId("tape"), playback.columns[at]];
    if (now) tape.scrollLeft = now.offsetLeft - (tape.clientWidth - now.offsetWidth) / 2;
    // Not `disabled`, which would drop the focus of a keyboard user at either end.
    const ends = { first: at === 0, back: at === 0, next: at === last };
    for (const [name, ended] of Object.entries(ends)) {
      setAttributes(byId(`step-${name}`), { "aria-disabled": ended && "true" });
    }

    const told = playback.told(at);
    const ending = at === last ? playback.ending : null;
    if (narration.textContent === `${told} ${ending?.text ?? ""}`) return;
    const agrees = ending?.agrees ?? null;
    fill(narration, `${told} `, ending && html("strong",
      { class: agrees === null ? null : agrees ? "good" : "bad" },
      agrees !== null && icon(agrees ? "check" : "cross"), ending.text));
  }

  renderSamples() {
    const lines = (this.player?.samples ?? []).map(({ verb, words, complete }) =>
      html("div", { role: "group", "aria-label": `Shortest words your answer ${verb}` },
        html("span", { class: "caption" }, `It ${verb}`),
        ...words.map((word) => button({ class: "chip" }, () => this.follow(word, null, Infinity),
          shortened(spell(word), 16))),
        words.length === 0 && html("span", { class: "quiet" }, complete ? "nothing" : "no short word")));
    // Equal buttons stay, so that one of them does not lose the focus.
    const shown = byId("samples").children;
    const same = lines.length === shown.length && lines.every((line, i) => line.isEqualNode(shown[i]));
    if (!same) fill(byId("samples"), ...lines);
  }
}
