// Sorts and searches each gradebook and opens its answers. The tables are already in the page, so
// it reads and prints without this script. Students' text is only ever set as text.

/**
 * @typedef {{text: string | null, table: string[][] | null}} Shown
 *
 * A tuple, since there may be tens of thousands. `notes` are indices into Details, and a number
 * for `file` is that of an earlier answer with the same one.
 * @typedef {[status: string, score: string, late: boolean, flagged: boolean,
 *   byStaff: string[], review: string | null, notes: number[], path: string | null,
 *   file: Shown | number | null]} Answer
 *
 * @typedef {object} Details
 * @property {string} assignment
 * @property {{id: string, prompt: string | null}[]} problems
 * @property {string[]} notes
 * @property {Answer[]} answers  In the order of the buttons' values.
 */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @template {Element} Type
 * @param {ParentNode} root
 * @param {string} selector
 * @param {new () => Type} type
 */
function find(root, selector, type) {
  const found = root.querySelector(selector);
  if (!(found instanceof type)) {
    throw new Error(`the page has no ${selector}`);
  }
  return found;
}

/** Without accents or capitals, so that "zoe" finds "Zoë". @param {string} words */
function folded(words) {
  return words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** @param {string[][]} rows */
function machineTable([heading, ...rows]) {
  const line = (/** @type {"th" | "td"} */ tag, /** @type {string[]} */ cells) =>
    element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  return element("div", "scroll", element("table", "machine",
    element("thead", "", line("th", heading)),
    element("tbody", "", ...rows.map((row) => line("td", row)))));
}

/** @param {string} text */
function numberedLines(text) {
  const lines = text.replace(/\n$/, "").split("\n");
  return element("pre", "", ...lines.map((line) => element("span", "", `${line}\n`)));
}

/**
 * A name as one word of a command, or `placeholder` if any shell might make more of it.
 * @param {string} name @param {string} placeholder
 */
function shellWord(name, placeholder) {
  if (!/^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.@+, '-]*$/u.test(name)) {
    return placeholder;
  }
  return /[, ']/.test(name) ? `"${name}"` : name;
}

/**
 * @param {Details} details
 * @param {Answer} answer
 * @param {string | null} prompt
 */
function answerParts(details, answer, prompt) {
  const [status, score, late, flagged, byStaff, review, notes, path, own] = answer;
  const file = /** @type {Shown | null} */ (typeof own === "number" ? details.answers[own][8] : own);
  const parts = [
    prompt && element("p", "prompt", prompt),
    element("p", "",
      element("span", `badge ${status}`, status.replace("_", " ")),
      element("span", "badge", score),
      late ? element("span", "badge", "late") : "",
      flagged ? element("span", "badge", "needs review") : ""),
    ...byStaff.map((remark) => element("p", "callout calm", remark)),
    review && element("p", "callout", `Needs review: ${review}`),
    element("ul", "notes", ...notes.map((note) => element("li", "", details.notes[note]))),
    file?.table && element("h4", "", "As it was read"),
    file?.table && machineTable(file.table),
    path && element("h4", "", `As graded: ${path}`),
    path && (file?.text ? numberedLines(file.text)
      : element("p", "soft", "There is no text to show.")),
  ];
  return parts.filter((part) => part instanceof Node);
}

/** @param {HTMLTableElement} table */
function enableSorting(table) {
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const headings = [...table.rows[0].cells];
  const names = new Intl.Collator(undefined, { numeric: true });
  headings.forEach((heading, column) => heading.addEventListener("click", () => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const keyed = rows.map((row) => {
      const cell = row.cells[column];
      return { row, name: cell.textContent ?? "", score: Number(cell.dataset.score ?? -1) };
    });
    keyed.sort((a, b) => sign * (column === 0 ? names.compare(a.name, b.name) : a.score - b.score));
    // Emptied first, since moving rows one by one within a long table is quadratic.
    body.replaceChildren();
    keyed.forEach(({ row }) => body.append(row));
  }));
}

/**
 * The scores are one tab stop, and the arrow keys move among them.
 * @param {HTMLTableSectionElement} body
 * @returns {() => void} Moves the tab stop to the first row shown.
 */
function enableArrows(body) {
  /** @type {HTMLButtonElement | null} */
  let stop = null;
  const moveStop = (/** @type {Element | null} */ button) => {
    if (button instanceof HTMLButtonElement) {
      stop?.setAttribute("tabindex", "-1");
      stop = button;
      stop.tabIndex = 0;
    }
  };
  /** @type {Record<string, [number, number]>} */
  const steps = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
  body.addEventListener("focusin", () => moveStop(document.activeElement));
  body.addEventListener("keydown", (event) => {
    const step = steps[event.key];
    const cell = stop?.closest("td");
    if (!step || !cell || event.altKey || event.metaKey) {
      return;
    }
    event.preventDefault();
    const shown = [...body.rows].filter((row) => !row.hidden);
    let row = shown.findIndex((candidate) => candidate === cell.parentElement);
    let column = cell.cellIndex;
    let next;
    do {
      row += step[0];
      column += step[1];
      next = shown[row]?.cells[column];
    } while (next && !next.querySelector("button"));
    next?.querySelector("button")?.focus();
  });
  return () => moveStop(body.querySelector("tr:not([hidden]) button"));
}

/**
 * @param {Element} section
 * @param {HTMLTableSectionElement} body
 * @param {() => void} afterwards
 */
function enableSearch(section, body, afterwards) {
  const search = find(section, "input[type=search]", HTMLInputElement);
  const flagged = find(section, "input[type=checkbox]", HTMLInputElement);
  const count = find(section, "output", HTMLOutputElement);
  const students = [...body.rows].map((row) => ({ row, name: folded(row.cells[0].textContent ?? "") }));
  const update = () => {
    const words = folded(search.value).split(/\s+/);
    let shown = 0;
    for (const { row, name } of students) {
      row.hidden = !words.every((word) => name.includes(word))
        || (flagged.checked && !row.classList.contains("flagged"));
      shown += row.hidden ? 0 : 1;
    }
    count.value = `${shown} of ${students.length} shown`;
    afterwards();
  };
  search.addEventListener("input", update);
  flagged.addEventListener("change", update);
  find(section, ".tools", HTMLElement).hidden = false;
  update();
}

/**
 * The next flagged answer, going down each problem in turn as the review list does, or else -1.
 * @param {Details} details @param {number} index
 */
function nextToReview({ answers, problems }, index) {
  let at = index;
  do {
    at += problems.length;
    if (at >= answers.length) {
      at = (at + 1) % problems.length;
    }
  } while (at !== index && !answers[at][3]);
  return at === index ? -1 : at;
}

/**
 * @param {Element} section
 * @param {HTMLTableSectionElement} body
 */
function enableOpening(section, body) {
  const dialog = find(section, "dialog", HTMLDialogElement);
  const next = find(dialog, ".next", HTMLButtonElement);
  /** Parsed when first needed, so that a large class opens at once. @type {Details | undefined} */
  let parsed;
  const open = (/** @type {Event} */ { target }) => {
    if (!(target instanceof HTMLButtonElement)) {
      return;
    }
    /** @type {Details} */
    const details = parsed ??= JSON.parse(find(section, "script", HTMLScriptElement).text);
    const index = Number(target.value);
    const problem = details.problems[index % details.problems.length];
    const student = find(body, `button[value="${index}"]`, HTMLElement).closest("tr")?.cells[0];
    const name = student?.firstChild?.textContent?.trim();
    const key = student?.lastChild?.textContent ?? "";
    find(dialog, "h2", HTMLElement).textContent = `${name} · ${problem.id}`;
    find(dialog, ".answer", HTMLElement).replaceChildren(
      ...answerParts(details, details.answers[index], problem.prompt),
      element("h4", "", "To set the score by hand"),
      element("pre", "command", `fsmgrade override ${shellWord(key, "STUDENT")} `
        + `${shellWord(problem.id, "PROBLEM")} SCORE --reason TEXT `
        + `--assignment ${shellWord(details.assignment, "NAME")}`));
    next.value = String(nextToReview(details, index));
    next.hidden = next.value === "-1";
    if (!dialog.open) {
      dialog.showModal();
    }
  };
  for (const opener of [body, next, section.parentElement?.querySelector(".review")]) {
    opener?.addEventListener("click", open);
  }
  find(dialog, ".close", HTMLElement).addEventListener("click", () => dialog.close());
}

for (const section of document.querySelectorAll("section.grades")) {
  const table = find(section, "table.gradebook", HTMLTableElement);
  const body = table.tBodies[0];
  const resetStop = enableArrows(body);
  enableSorting(table);
  table.rows[0].addEventListener("click", resetStop);
  enableSearch(section, body, resetStop);
  // The review page has no dialog here, since it opens answers in a way of its own.
  if (section.querySelector("dialog")) {
    enableOpening(section, body);
  }
}
