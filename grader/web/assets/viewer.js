// The card beside the editor, with the answer as it is read, and a word being run on it.
import { parse, reasonOf, tikz } from "./api.js";
import { grammarPlayer, pdaPlayer } from "./device_player.js";
import { byId, fill, html, setText } from "./dom.js";
import { Drawing } from "./drawing.js";
import { machinePlayer } from "./machine_player.js";
import { pictureOf } from "./pda_view.js";
import { saveFile } from "./save.js";
import { sketch } from "./sketch.js";
import { Stepper } from "./stepper.js";
import { svgFile } from "./svg_file.js";

/** @import {Device, Draft, Machine, Reading, Step, TableDraft, ViewerHost, Witness} from "./types.js" */

export class Viewer {
  /** @type {ViewerHost | null} */
  host = null;
  drawing = new Drawing();
  stepper = new Stepper();

  constructor() {
    byId("picture").append(this.drawing.element);
    byId("tidy").addEventListener("click", () => this.drawing.tidy());
    byId("save-svg").addEventListener("click", () => this.saveSvg());
    byId("save-tikz").addEventListener("click", () => this.saveTikz());
  }

  /** @param {ViewerHost} host */
  open(host) {
    this.host = host;
    this.drawing.open(host);
    this.stepper.reset(host.problem.alphabet);
  }

  /** At once, after each change. A table's sketch follows each key press; anything else waits for
   * its reading. @param {Draft} draft @param {boolean} replaced */
  preview(draft, replaced) {
    if (draft.type === "table") this.showMachine(draft, sketch(draft).machine, true);
    else if (replaced && draft.type === "text") this.showNothing();
    else if (replaced) this.showMachine(draft, null, draft.type !== "expression");
  }

  /** Once the checker has read it. @param {Draft} draft @param {Reading | null} reading */
  show(draft, reading) {
    if (reading?.device) this.showDevice(reading.device, reading.samples ?? null);
    else if (reading?.machine) this.showMachine(draft, reading.machine, reading.expression === null);
    else this.preview(draft, true);
  }

  /** @param {string} title @param {Machine | null} machine to draw @param {TableDraft | null} table */
  setCard(title, machine, table) {
    setText(byId("machine-title"), title);
    this.drawing.element.hidden = !machine && !table;
    byId("picture-tools").hidden = !machine;
    byId("tidy").hidden = table === null;
    byId("work").classList.toggle("drawn", table !== null);
    fill(byId("device"));
    fill(byId("stack"));
    this.drawing.canvas.showStep(null);
    this.drawing.show(machine, table);
  }

  showNothing() {
    this.setCard("Your answer, as it is read", null, null);
    fill(byId("device"), html("p", { class: "quiet" }, "There is nothing to show yet."));
    this.stepper.setPlayer(null);
  }

  /**
   * @param {Draft} draft @param {Machine | null} machine
   * @param {boolean} named false for an expression's automaton, which is not shown
   */
  showMachine(draft, machine, named) {
    this.setCard(named ? "Your machine" : "Your expression", named ? machine : null,
      draft.type === "table" ? draft : null);
    const showStep = (/** @type {Step | null} */ step) => {
      this.drawing.canvas.showStep(step);
      this.host?.editor.showStep?.(machine, step);
    };
    if (!machine) showStep(null);
    this.stepper.setPlayer(machine && machinePlayer(machine, named, this.stepper.alphabet, showStep));
  }

  /** @param {Device} device @param {string[][] | null} samples */
  showDevice(device, samples) {
    if (!this.host) return;
    // The text that was read, since the student may type on before a word is tried.
    const [problem, answer] = [this.host.problem, this.host.text()];
    const parser = (/** @type {string[]} */ word) => parse(problem, answer, word);
    if (device.kind === "grammar") {
      this.setCard("Your grammar", null, null);
      this.stepper.setPlayer(grammarPlayer(device, samples, parser));
    } else {
      this.setCard("Your PDA", pictureOf(device), null);
      this.stepper.setPlayer(
        pdaPlayer(device, samples, parser, (step) => this.drawing.canvas.showStep(step)));
    }
  }

  canFollow() {
    return this.stepper.player !== null;
  }

  /** @param {Witness} witness @param {boolean} asked to step through it, and not just to see it */
  follow(witness, asked) {
    this.stepper.follow(witness.word, witness, asked ? 0 : Infinity);
    if (!asked) return;
    this.stepper.focus();
    byId("machine").scrollIntoView({ block: "nearest" });
    byId("run").scrollIntoView({ block: "nearest" });
  }

  saveSvg() {
    const file = svgFile(this.drawing.canvas);
    if (file) saveFile(`${this.host?.problem.id}.svg`, file);
    else this.drawing.warn("there is no diagram to save");
  }

  async saveTikz() {
    const { host, drawing } = this;
    if (!host) return;
    try {
      const positions = drawing.canvas.shapes.map(({ x, y }) => ({ x, y }));
      const picture = await tikz(host.problem, host.text(), positions);
      saveFile(`${host.problem.id}.tex`, new Blob([picture], { type: "application/x-tex" }));
    } catch (error) {
      drawing.warn(`could not save it as TikZ: ${reasonOf(error)}`);
    }
  }
}
