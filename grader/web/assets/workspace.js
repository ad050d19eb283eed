// The work on one problem: keeps the draft, its editor, its viewer and the verdict in step.
import { typeOf } from "./answer_types.js";
import { check, read, reasonOf } from "./api.js";
import { byId, fill, html, setAttributes, setText } from "./dom.js";
import { answerText, blankDraft, fileNameOf, isBlank, kindOf, kindsFor } from "./draft.js";
import {
  fieldOf, markFault, markNoted, markStale, showReading, showWhetherSaved, tell, warn,
} from "./feedback.js";
import { History } from "./history.js";
import { importAnswer } from "./importer.js";
import { KIND_NAMES } from "./phrases.js";
import { linkTo } from "./progress.js";
import { saveFile } from "./save.js";
import { isTableKind, withKind } from "./table.js";
import { verdictCard } from "./verdict.js";

/** @import {Draft, Editor, Kind, Problem, Result} from "./types.js" */
/**
 * What lasts from problem to problem.
 * @typedef {object} Page
 * @property {Map<Problem, History>} histories
 * @property {import("./progress.js").Progress} progress
 * @property {import("./storage.js").Storage} storage
 * @property {import("./viewer.js").Viewer} viewer
 * @property {number} maxFileBytes
 */

const READ_DELAY_MILLISECONDS = 450;

export class Workspace {
  /** Replies that come after the student has moved on are dropped. */
  closed = false;
  timer = 0;

  /** @param {Problem} problem @param {Page} page */
  constructor(problem, page) {
    this.problem = problem;
    this.kinds = kindsFor(problem);
    this.page = page;
    // Working has nothing to run.
    this.viewer = problem.answer === "machine" ? page.viewer : null;
    this.work = page.storage.load(problem);
    this.history = page.histories.get(problem) ?? new History(this.work.draft);
    this.history.record(this.work.draft, null);
    page.histories.set(problem, this.history);
    this.editor = this.mountEditor();
  }

  open() {
    const { work } = this;
    byId("work").classList.toggle("steps", this.viewer === null);
    fill(byId("verdict"));
    tell();
    this.viewer?.open(this);
    this.refresh(0);
    // Checked afresh, not restored, in case the rubric has been mended since.
    if (work.check?.answer === this.text()) this.check(false);
  }

  close() {
    this.closed = true;
    clearTimeout(this.timer);
  }

  text() {
    return answerText(this.work.draft);
  }

  /** @returns {Editor} */
  mountEditor() {
    const { problem, work: { draft } } = this;
    const editor = typeOf(draft).editor(problem, draft, () => this.changed());
    fill(byId("editor"), editor.element);
    setText(byId("file-name"), fileNameOf(problem, draft));

    const current = kindOf(draft);
    const kinds = problem.answer === "steps" ? [] : [...new Set([...this.kinds, current])];
    byId("kind-choice").hidden = kinds.length < 2;
    fill(byId("kind"), ...kinds.map((kind) => html("option",
      { value: kind ?? "", selected: kind === current }, kind ? KIND_NAMES[kind] : "As pasted")));
    return editor;
  }

  /** @param {Draft} draft */
  replace(draft) {
    this.work.draft = draft;
    this.editor = this.mountEditor();
    this.changed(0);
  }

  undo() {
    if (!this.history.canUndo()) return;
    this.replace(this.history.undo());
    tell("the last change is undone");
  }

  /** @param {Kind} kind */
  async changeKind(kind) {
    const { problem, work: { draft } } = this;
    if (draft.type === "table" && isTableKind(kind)) {
      const table = withKind(draft, kind);
      this.replace(table);
      if (answerText(withKind(table, draft.kind)) === answerText(draft)) return;
      return tell("this kind of machine has no place for a part of your table; Undo brings it back");
    }
    if (draft.type === "text" && blankDraft(problem, kind).type === "text") {
      return this.replace({ ...draft, kind });
    }
    if (kindOf(draft) === null && this.viewer?.canFollow()) {
      return this.take(new Blob([this.text()]), "your answer");
    }
    this.replace(blankDraft(problem, kind));
    if (!isBlank(problem, draft)) tell("this starts a new answer; Undo brings back the old one");
  }

  changed(delay = READ_DELAY_MILLISECONDS) {
    this.history.record(this.work.draft,
      this.editor.element.querySelector(":is([type=text], textarea):focus"));
    tell();
    markNoted(this.editor, []);
    this.save();
    this.refresh(delay);
  }

  save() {
    const { storage } = this.page;
    storage.save(this.problem, this.work);
    showWhetherSaved(storage.unsaved.size === 0);
    this.page.progress.update(this.problem, this.work);
  }

  /** Shows the draft at once, and the checker's reading of it after `delay`. @param {number} delay */
  refresh(delay) {
    const { draft, check: last } = this.work;
    for (const id of ["undo", "undo-drawing"]) {
      setAttributes(byId(id), { "aria-disabled": !this.history.canUndo() && "true" });
    }
    markStale(last?.answer !== this.text());
    this.viewer?.preview(draft, delay === 0);
    if (delay === 0) showReading(this.editor, draft, null);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.read(), delay);
  }

  async read() {
    const { problem, work: { draft } } = this;
    const answer = this.text();
    // Working is read only by a check, and an answer not yet begun is not nagged about.
    const quiet = this.viewer === null ||
      (isBlank(problem, draft) && this.work.check?.answer !== answer);
    // Without the server, the sketch stands; Check is where that gets reported.
    const reading = quiet ? null : await read(problem, answer).catch(() => null);
    if (this.closed || answer !== this.text()) return;
    showReading(this.editor, this.work.draft, reading);
    this.viewer?.show(this.work.draft, reading);
  }

  /** @param {boolean} asked false when a reload brings the last verdict back */
  async check(asked) {
    const answer = this.text();
    byId("check").classList.add("busy");
    try {
      const result = await check(this.problem, answer);
      if (this.closed) return;
      // The reader's advice is about files. A blank form that can be read may well be right.
      if (result.status === "unreadable" && answer === this.text() &&
          isBlank(this.problem, this.work.draft)) {
        tell("there is nothing to check yet; write your answer first");
        return;
      }
      this.work.check = { status: result.status, answer };
      if (asked) tell();
      this.save();
      clearTimeout(this.timer);
      await this.read();
      if (!this.closed) this.showResult(result, answer === this.text(), asked);
    } catch (error) {
      if (!this.closed) warn(reasonOf(error));
    } finally {
      byId("check").classList.remove("busy");
    }
  }

  /** @param {Result} result @param {boolean} current @param {boolean} asked */
  showResult(result, current, asked) {
    const next = this.page.progress.nextUnsolved(this.problem);
    const viewer = this.viewer?.canFollow() ? this.viewer : null;
    fill(byId("verdict"), verdictCard(result, {
      // The editor may be another by the time of the click.
      revealer: (note) => fieldOf(this.editor, note) && (() => {
        fieldOf(this.editor, note)?.focus();
        this.editor.selectLine?.(note.line ?? 1);
      }),
      follow: viewer && ((witness) => viewer.follow(witness, true)),
      onward: next && { text: `On to ${next.id}`, href: linkTo(next) },
    }));
    markStale(!current);
    markNoted(this.editor, current && result.status !== "correct" ? result.notes : []);
    if (current && this.viewer === null && result.status === "unreadable") {
      markFault(this.editor, result.notes.at(-1) ?? null);
    }
    if (result.counterexample) viewer?.follow(result.counterexample, false);
    if (asked) byId("verdict").scrollIntoView({ block: "nearest" });
  }

  /** @param {Blob} content @param {string} source what to call it */
  async take(content, source) {
    try {
      if (content.size > this.page.maxFileBytes) {
        throw new Error(`it is larger than the limit of ${this.page.maxFileBytes} bytes`);
      }
      const { draft, remarks } = await importAnswer(this.problem, content);
      if (this.closed) return;
      this.replace(draft);
      byId("answer-title").focus();
      tell(`read ${source}; Undo brings back what you had`, ...remarks);
    } catch (error) {
      if (!this.closed) warn(`could not read ${source}: ${reasonOf(error)}`);
    }
  }

  download() {
    // With no type of its own, no browser adds an ending to the name.
    saveFile(fileNameOf(this.problem, this.work.draft),
      new Blob([this.text()], { type: "application/octet-stream" }));
  }

  /** Takes over what another tab saved, so that neither overwrites the other unseen. */
  reload() {
    this.work = this.page.storage.load(this.problem);
    this.history.record(this.work.draft, null);
    this.editor = this.mountEditor();
    fill(byId("verdict"));
    this.refresh(0);
  }
}
