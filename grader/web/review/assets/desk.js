// The full-screen dialog in which one item at a time is looked at and decided.
import { button, fill, html } from "../../assets/dom.js";
import { counted, sentence } from "../../assets/phrases.js";
import { commentForm, correctionForm, mergeForm, placeForm, scoreForm } from "./forms.js";
import { handBack } from "./hand_back.js";
import { answerPanes, badges, strayPanes } from "./panes.js";
import { Refusal } from "./server.js";

/** @import {Form} from "./forms.js" */
/** @import {Server} from "./server.js" */
/** @import {Address, AnswerItem, Decision, Item, Overview, StrayItem} from "./types.js" */
/** @typedef {[letter: string, label: string, action: () => void]} Key */

const MOST_STATUS_LINES = 4;

/** @param {Address | null} left @param {Address | null} right */
function same(left, right) {
  return JSON.stringify(left) === JSON.stringify(right);
}

export class Desk {
  element = html("dialog", { class: "desk", "aria-label": "Review" });
  heading = html("header");
  body = html("div", { class: "body", tabindex: -1 });
  formPlace = html("div", { class: "form-place" });
  status = html("p", { class: "status", role: "status" });
  keyBar = html("div", { class: "keys" });
  /** @type {Address | null} */
  address = null;
  /** @type {Item | null} */
  item = null;
  /** @type {Key[]} */
  keys = [];
  /** Where in the queue the last item shown stood. */
  position = 0;
  forGroup = false;
  busy = false;
  /** Whether the report behind the dialog is out of date. */
  changed = false;

  /** @param {Server} server @param {Overview} overview
   * @param {import("./own_actions.js").OwnActions} ownActions */
  constructor(server, overview, ownActions) {
    this.server = server;
    this.overview = overview;
    this.ownActions = ownActions;
    fill(this.element, this.heading, this.body,
      html("footer", {}, this.formPlace, this.status, this.keyBar));
    // On the document, since focus leaves the dialog when the element that had it is replaced.
    document.addEventListener("keydown", (event) => this.press(event));
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (!this.element.open || event.ctrlKey || event.metaKey || event.altKey) return;
    if (this.formPlace.hasChildNodes()) {
      if (event.key !== "Escape") return;
      event.preventDefault();
      this.closeForm();
      return;
    }
    const typing = event.target instanceof Element && event.target.matches("input, select");
    const key = this.keys.find(([letter]) => letter === event.key.toLowerCase());
    if (!key || typing) return;
    event.preventDefault();
    // A key that is held down, or pressed early, must not decide an item that nobody has seen.
    if (!event.repeat && !this.busy) key[2]();
  }

  /** One step at a time; a refusal is said and changes nothing. @param {() => Promise<void>} step */
  async attempt(step) {
    if (this.busy) return;
    this.busy = true;
    this.element.setAttribute("aria-busy", "true");
    try {
      await step();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.say(error.message, "refused");
    } finally {
      this.busy = false;
      this.element.removeAttribute("aria-busy");
    }
  }

  /** @param {string} clause @param {string} tone */
  say(clause, tone = "") {
    this.status.className = `status ${tone}`;
    const lines = clause.trim().split("\n");
    // A large group's lines are cut short, and its warnings come last.
    if (lines.length > MOST_STATUS_LINES) lines.splice(1, lines.length - MOST_STATUS_LINES + 1, "…");
    this.status.textContent = tone === "refused" ? sentence(clause) : lines.join("\n");
  }

  /** Null is the first item of the queue. @param {Address | null} address */
  open(address) {
    this.element.showModal();
    this.say("");
    return this.attempt(async () => {
      this.overview = await this.server.overview();
      await this.show(address ?? this.overview.queue[0] ?? null);
    });
  }

  /** Null shows the end of the work. @param {Address | null} address */
  async show(address) {
    const item = address && await this.server.item(address);
    this.address = address;
    this.item = item;
    this.forGroup = false;
    const queued = this.queuedAt();
    if (queued >= 0) this.position = queued;
    this.drawHeading();
    const file = address ? this.server.address("file", address) : "";
    fill(this.body, ...item === null ? [handBack(this.overview, this.server)]
      : item.kind === "answer" ? answerPanes(item, file) : strayPanes(item, file));
    this.body.scrollTop = 0;
    this.drawKeys();
    this.closeForm();
  }

  queuedAt() {
    return this.overview.queue.findIndex((queued) => same(queued, this.address));
  }

  drawHeading() {
    const { item, address } = this;
    const total = this.overview.queue.length;
    const title = item === null ? "Nothing is left to review"
      : item.kind === "answer" && address && "problem" in address
        ? `${item.name} · ${address.problem}`
        : item.kind === "record" ? `Who is ${item.student}?` : "An unplaced file";
    const answer = item?.kind === "answer" ? item : null;
    const progress = this.queuedAt() >= 0 ? `${this.queuedAt() + 1} of ${total} to review`
      : total > 0 ? `${counted(total, "other item")} to review` : "";
    fill(this.heading, html("h2", {}, title), ...answer ? badges(answer.result, answer.points) : [],
      !!answer?.late && html("span", { class: "badge" }, "late"),
      html("span", { class: "progress soft" }, progress),
      button({ class: "key" }, () => this.element.close(), html("kbd", {}, "Esc"), "Report"));
  }

  /** @param {AnswerItem} item @param {Address} address @returns {(Key | false)[]} */
  answerKeys(item, address) {
    const group = `${this.forGroup ? "✓ " : ""}All ${item.same_mistake} with this mistake`;
    const overridden = item.override_reason !== null;
    const accept = overridden ? `Accept the automatic ${item.automatic_score}` : "Accept";
    return [
      item.reason !== null && ["a", accept, () => this.decide({ action: "accept" })],
      ["s", "Score", () => this.openForm(scoreForm(item, this.overview))],
      ["c", "Comment", () => this.openForm(commentForm(item, this.overview))],
      overridden && ["r", "Remove the score", () => this.decide({ action: "unscore" })],
      item.same_mistake > item.same_hand_in && ["g", group, () => {
        this.forGroup = !this.forGroup;
        this.drawKeys();
      }],
      !this.forGroup && item.can_correct &&
        ["e", "Edit the reading", () => this.openForm(correctionForm(item, this.server, address))],
      !this.forGroup && ["m", "Same person as…", () => this.openForm(mergeForm(item.name, this.overview))],
    ];
  }

  /** @param {StrayItem} item @returns {Key[]} */
  strayKeys(item) {
    const dismiss = () => this.decide({ action: "dismiss" });
    return item.kind === "file" ? [
      ["f", "Place the file", () => this.openForm(placeForm(item, this.overview))],
      ["d", "Dismiss", dismiss],
    ] : [
      ["m", "Same person as…", () => this.openForm(mergeForm(item.student ?? "", this.overview))],
      ["d", "Nobody else on the list", dismiss],
    ];
  }

  drawKeys() {
    const { item, address } = this;
    const others = this.overview.queue.some((queued) => !same(queued, address));
    /** @type {(Key | false)[]} */
    const own = !item || !address ? []
      : item.kind === "answer" ? this.answerKeys(item, address) : this.strayKeys(item);
    /** @type {(Key | false)[]} */
    const common = [
      others && ["p", "Previous", () => this.move(-1)],
      (others || (item !== null && this.queuedAt() < 0)) && ["n", "Next", () => this.move(1)],
      this.ownActions.latest() !== undefined && ["u", "Undo", () => this.undo()],
    ];
    this.keys = [...own, ...common].filter((key) => key !== false);
    fill(this.keyBar, ...this.keys.map(([letter, label, action]) => button({
      class: "key", "aria-keyshortcuts": letter, "aria-pressed": letter === "g" && `${this.forGroup}`,
    }, action, html("kbd", {}, letter), label)));
  }

  /** @param {Form} form */
  openForm({ fields, save, decision }) {
    const everyone = this.forGroup && this.item?.kind === "answer"
      ? ` for all ${this.item.same_mistake}` : "";
    const form = html("form", { class: "fields" }, ...fields, html("p", { class: "buttons" },
      html("button", { class: "key primary" }, save + everyone),
      button({ class: "key" }, () => this.closeForm(), html("kbd", {}, "Esc"), "Cancel")));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.decide(decision());
    });
    fill(this.formPlace, form);
    this.keyBar.hidden = true;
    this.say("");
    const first = /** @type {HTMLElement} */ (form.querySelector("input, textarea"));
    first.focus();
    if (first instanceof HTMLInputElement) first.select();
  }

  closeForm() {
    fill(this.formPlace);
    this.keyBar.hidden = false;
    this.body.focus();
  }

  /** @param {number} step */
  move(step) {
    this.say("");
    return this.attempt(async () => {
      this.overview = await this.server.overview();
      const at = this.queuedAt();
      await this.showQueued(at >= 0 ? at + step : this.position + Math.min(step, 0));
    });
  }

  /** The queue wraps round. @param {number} position */
  showQueued(position) {
    const { queue } = this.overview;
    return this.show(queue.length > 0 ? queue[(position + queue.length) % queue.length] : null);
  }

  /** @param {Decision} decision */
  decide(decision) {
    const { address, item, forGroup } = this;
    if (!address || !item) return Promise.resolve();
    const version = item.kind === "answer" && forGroup ? item.group_version : item.version;
    const wasQueued = this.queuedAt() >= 0;
    return this.attempt(async () => {
      const { action, done } = await this.server
        .decide(address, { ...decision, version, group: forGroup })
        .catch((error) => this.showAgain(error, address));
      this.ownActions.add({ action, address });
      this.changed = true;
      this.say(done, "done");
      this.overview = await this.server.overview();
      const gone = item.kind !== "answer" || decision.action === "merge";
      const settled = wasQueued && this.queuedAt() < 0 && decision.action !== "correct";
      await (gone || settled ? this.showQueued(this.position) : this.show(address));
    });
  }

  /** A decision on something that has changed meanwhile is refused, and the change is shown.
   * @param {unknown} error @param {Address} address @returns {Promise<never>} */
  async showAgain(error, address) {
    if (error instanceof Refusal && error.code === "changed-meanwhile") {
      this.changed = true;
      this.overview = await this.server.overview();
      await this.show(address).catch(() => this.showQueued(this.position));
    }
    throw error;
  }

  undo() {
    return this.attempt(async () => {
      const latest = this.ownActions.latest();
      if (!latest) return;
      const { done } = await this.server.decide({}, { action: "undo", number: latest.action });
      this.ownActions.removeLatest();
      this.changed = true;
      this.say(done, "done");
      this.overview = await this.server.overview();
      await this.show(latest.address);
    });
  }
}
