// What this tab has saved, so that Undo never takes back another person's work. It lasts through
// reloads where the browser allows storage.

/** @typedef {{action: number, address: import("./types.js").Address}} OwnAction */

export class OwnActions {
  /** @type {OwnAction[]} */
  actions = [];

  /** @param {string} assignment */
  constructor(assignment) {
    this.key = `${location.pathname} ${assignment}`;
    try {
      this.actions = JSON.parse(sessionStorage.getItem(this.key) ?? "[]");
    } catch {
      // Without storage, the list starts afresh.
    }
    addEventListener("pagehide", () => sessionStorage.setItem(this.key, JSON.stringify(this.actions)));
  }

  latest() {
    return this.actions.at(-1);
  }

  /** @param {OwnAction} action */
  add(action) {
    this.actions.push(action);
  }

  removeLatest() {
    this.actions.pop();
  }
}
