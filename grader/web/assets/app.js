// Starts the page: loads the assignment, opens the problem in the address, and wires the buttons.
import { check, fetchAssignment, reasonOf, useBackend } from "./api.js";
import { byId, setText } from "./dom.js";
import { blankDraft } from "./draft.js";
import { showWhetherSaved } from "./feedback.js";
import { offerHandIn } from "./hand_in.js";
import { icon } from "./icons.js";
import { listenForAnswers } from "./intake.js";
import { sentence } from "./phrases.js";
import { Progress, linkTo } from "./progress.js";
import { showQuestion } from "./question.js";
import { useSpellings } from "./spellings.js";
import { Storage } from "./storage.js";
import { Viewer } from "./viewer.js";
import { Workspace } from "./workspace.js";

/** @import {IconName} from "./icons.js" */
/** @import {Assignment, Backend, Kind, Problem} from "./types.js" */

/** @param {() => Workspace} current */
function wireButtons(current) {
  const actions = {
    check: () => current().check(true),
    download: () => current().download(),
    undo: () => current().undo(),
    "undo-drawing": () => current().undo(),
    clear: () => current().replace(blankDraft(current().problem)),
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  for (const node of document.querySelectorAll("[data-icon]")) {
    node.prepend(icon(/** @type {IconName} */ (node.getAttribute("data-icon"))));
  }
  const kind = /** @type {HTMLSelectElement} */ (byId("kind"));
  kind.addEventListener("change", () => current().changeKind(/** @type {Kind} */ (kind.value)));
  byId("skip").addEventListener("click", () => byId("answer-title").focus());
  byId("work").addEventListener("keydown", (event) => {
    const inExpression = event.target === document.getElementById("expression");
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey || inExpression)) return;
    event.preventDefault();
    current().check(true);
  });
  // A text field has an undo of its own.
  document.addEventListener("keydown", (event) => {
    const typing = document.querySelector(":is([type=text], textarea):focus, dialog[open]");
    if (event.key !== "z" || !(event.ctrlKey || event.metaKey) || event.shiftKey || typing) return;
    event.preventDefault();
    current().undo();
  });
  listenForAnswers((content, source) => current().take(content, source),
    (field, text) => current().editor.pasteInto?.(field, text) ?? false);
}

/**
 * In a frame, a link to "#p2" may be refused, or load the course site in place of the page. So
 * there the address is left alone.
 * @param {(link: string) => void} go
 */
function onNavigation(go) {
  addEventListener("hashchange", () => go(location.hash));
  if (window.top === window) return;
  document.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a[href^='#']");
    if (!link) return;
    event.preventDefault();
    go(link.getAttribute("href") ?? "");
  });
}

/** @param {Assignment} assignment */
function start(assignment) {
  const { problems } = assignment;
  useSpellings(assignment.spellings);
  const storage = new Storage(assignment);
  const progress = new Progress(problems);
  /** @type {Workspace} */
  let workspace;
  const page = {
    storage, progress, histories: new Map(), viewer: new Viewer(), maxFileBytes: assignment.max_file_bytes,
  };
  const showProgress = () => problems.forEach((each) => progress.update(each, storage.load(each)));

  /** @param {string} link */
  function open(link) {
    const problem = problems.find((each) => linkTo(each) === link) ?? problems[0];
    document.title = `${problem.id} · ${assignment.assignment} · self-check`;
    progress.select(problem);
    showQuestion(problem);
    workspace?.close();
    workspace = new Workspace(problem, page);
    workspace.open();
  }

  /** The rubric may have been mended since a verdict was saved. @param {Problem} problem */
  async function checkAgain(problem) {
    const last = storage.load(problem).check;
    if (!last || problem === workspace.problem) return;
    const { status } = await check(problem, last.answer).catch(() => last);
    const work = storage.load(problem);
    if (status === last.status || work.check?.answer !== last.answer) return;
    work.check.status = status;
    storage.save(problem, work);
    progress.update(problem, work);
  }

  setText(byId("assignment"), assignment.assignment);
  showWhetherSaved(storage.works());
  offerHandIn(assignment, storage);
  byId("open-hand-in").hidden = false;
  byId("loading").hidden = true;
  byId("main").hidden = false;
  showProgress();
  open(location.hash);
  wireButtons(() => workspace);
  performance.mark("ready");
  problems.reduce((before, problem) => before.then(() => checkAgain(problem)), Promise.resolve());
  onNavigation((link) => {
    open(link);
    byId("problem-title").focus();
  });
  addEventListener("beforeunload", (event) => {
    if (storage.unsaved.size > 0) event.preventDefault();
  });
  addEventListener("storage", (event) => {
    showProgress();
    if (event.key === storage.key(workspace.problem)) workspace.reload();
  });
}

/** @param {Backend} backend */
export function launch(backend) {
  useBackend(backend);
  byId("logo").setAttribute("src", document.querySelector("[rel=icon]")?.getAttribute("href") ?? "");
  fetchAssignment().then(start, (error) => setText(byId("loading"), sentence(reasonOf(error))));
}
