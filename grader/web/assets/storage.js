// Keeps each problem's work in this browser. No server keeps anything.
import { typeOf } from "./answer_types.js";
import { answerText, blankDraft } from "./draft.js";

/** @import {Assignment, Problem, Work} from "./types.js" */

export class Storage {
  /** @param {Assignment} assignment */
  constructor(assignment) {
    this.scope = [location.pathname.replace(/index\.html$/, ""), assignment.assignment];
    /** Work that the browser would not store. @type {Map<string, Work>} */
    this.unsaved = new Map();
  }

  /** False in a sandboxed frame, and where the browser is set to keep nothing. */
  works() {
    try {
      localStorage.setItem("fsmgrade:probe", "");
      localStorage.removeItem("fsmgrade:probe");
      return true;
    } catch {
      return false;
    }
  }

  /** @param {Problem} problem */
  key(problem) {
    return `fsmgrade:1:${JSON.stringify([...this.scope, problem.id])}`;
  }

  /** @param {Problem} problem @returns {Work} */
  load(problem) {
    try {
      /** @type {Work} */
      const work = this.unsaved.get(problem.id) ??
        JSON.parse(localStorage.getItem(this.key(problem)) ?? "");
      work.draft = typeOf(work.draft).fitted?.(problem, work.draft) ?? work.draft;
      answerText(work.draft);
      return work;
    } catch {
      // Nothing is stored, storage is switched off, or what is there is not a draft.
      return { draft: blankDraft(problem), check: null };
    }
  }

  /** @param {Problem} problem @param {Work} work */
  save(problem, work) {
    try {
      localStorage.setItem(this.key(problem), JSON.stringify(work));
      this.unsaved.delete(problem.id);
    } catch {
      this.unsaved.set(problem.id, work);
    }
  }
}
