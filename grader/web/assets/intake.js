// The ways an answer gets in from outside: a drop, a paste, or the dialog.
import { byId } from "./dom.js";

/**
 * @param {(content: Blob, source: string) => void} take
 * @param {(field: Element, text: string) => boolean} spread true if it used a block of cells
 */
export function listenForAnswers(take, spread) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("import"));
  const pasted = /** @type {HTMLTextAreaElement} */ (byId("import-text"));
  const picker = /** @type {HTMLInputElement} */ (byId("import-file"));
  const takeFile = (/** @type {File | undefined} */ file) => {
    dialog.close();
    if (file) take(file, file.name);
  };
  const takeText = (/** @type {string} */ text) => take(new Blob([text]), "what you pasted");

  byId("open-import").addEventListener("click", () => dialog.showModal());
  byId("import-cancel").addEventListener("click", () => dialog.close());
  byId("import-read").addEventListener("click", () => {
    dialog.close();
    takeText(pasted.value);
  });
  picker.addEventListener("change", () => {
    takeFile(picker.files?.[0]);
    picker.value = "";
  });

  document.addEventListener("paste", (event) => {
    const { target, clipboardData } = event;
    if (dialog.open || target instanceof HTMLTextAreaElement || !clipboardData) return;
    const text = clipboardData.getData("text/plain");
    // A spreadsheet also offers a picture of the cells, so text comes first.
    if (/[\t\r\n]/.test(text.trim())) {
      event.preventDefault();
      if (!(target instanceof Element && spread(target, text))) takeText(text);
    } else if (clipboardData.files.length > 0) {
      event.preventDefault();
      takeFile(clipboardData.files[0]);
    }
  });

  const holdsFile = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes("Files");
  document.addEventListener("dragover", (event) => {
    if (!holdsFile(event)) return;
    event.preventDefault();
    byId("drop").hidden = false;
  });
  byId("drop").addEventListener("dragleave", () => (byId("drop").hidden = true));
  document.addEventListener("drop", (event) => {
    byId("drop").hidden = true;
    if (!holdsFile(event)) return;
    event.preventDefault();
    takeFile(event.dataTransfer?.files[0]);
  });
}
