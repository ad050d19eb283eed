// The card beside the editor, for a finite automaton or an expression: its drawing, and a run on it.
import { reasonOf, tikz } from "./api.js";
import { byId, setText } from "./dom.js";
import { Drawing } from "./drawing.js";
import { saveFile } from "./save.js";
import { sketch } from "./sketch.js";
import { Stepper } from "./stepper.js";
import { svgFile } from "./svg_file.js";

/** @import {Draft, Machine, Reading, Viewer, ViewerHost, Witness} from "./types.js" */

/** @implements {Viewer} */
export class MachineViewer {
  /** @type {ViewerHost | null} */
  host = null;
  drawing = new Drawing();
  stepper = new Stepper((machine, step) => {
    this.drawing.canvas.showStep(step);
    this.host?.editor.showStep?.(machine, step);
  });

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

  /** A table's sketch follows each key press; anything else waits for its reading.
   * @param {Draft} draft @param {boolean} replaced */
  preview(draft, replaced) {
    if (draft.type === "table") this.showMachine(draft, sketch(draft).machine, true);
    else if (replaced) this.showMachine(draft, null, draft.type !== "expression");
  }

  /** @param {Draft} draft @param {Reading | null} reading */
  show(draft, reading) {
    if (reading?.machine) this.showMachine(draft, reading.machine, reading.expression === null);
    else this.preview(draft, true);
  }

  /**
   * @param {Draft} draft @param {Machine | null} machine
   * @param {boolean} named false for an expression's automaton, which is not shown
   */
  showMachine(draft, machine, named) {
    const table = draft.type === "table" ? draft : null;
    this.drawing.element.hidden = !named;
    byId("picture-tools").hidden = !named || !machine;
    byId("tidy").hidden = table === null;
    byId("work").classList.toggle("drawn", table !== null);
    setText(byId("machine-title"), named ? "Your machine" : "Your expression");
    this.stepper.setMachine(machine, named);
    this.drawing.show(named ? machine : null, table);
  }

  canFollow() {
    return this.stepper.machine !== null;
  }

  /** @param {Witness} witness @param {boolean} asked to step through it, and not just to see it */
  follow(witness, asked) {
    this.stepper.follow(witness.word, witness, asked ? 0 : Infinity);
    if (!asked) return;
    byId("step-next").focus({ preventScroll: true });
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
