// Starts the page as one file, with the checker in a worker as its back end.
import { launch } from "../assets/app.js";
import { byId } from "../assets/dom.js";

/** @import {Backend} from "../assets/types.js" */

const CANNOT_START = "the checker could not start here; save this file to your computer, and " +
  "open it in a current Chrome, Edge, Firefox or Safari";
const FAILED = "the checker itself failed, which says nothing about your answer; try again, and " +
  "tell your instructor if it keeps failing";

/** @param {string} id */
function part(id) {
  return byId(id).textContent ?? "";
}

/** The page's policy lets a script's address come from this one place. @returns {string} */
function workerAddress() {
  const address = URL.createObjectURL(new Blob([part("worker")], { type: "text/javascript" }));
  return Reflect.get(window, "trustedTypes")
    ?.createPolicy("checker", { createScriptURL: () => address }).createScriptURL("") ?? address;
}

/** @returns {Backend} */
function workerBackend() {
  const address = workerAddress();
  /** @type {Map<number, (reply: unknown) => void>} */
  const waiting = new Map();
  /** @type {Worker | null} */
  let worker = null;
  let asked = 0;

  /** After a failure its memory cannot be trusted, so the next question gets a new worker. */
  function giveUp() {
    worker?.terminate();
    worker = null;
    waiting.forEach((settle) => settle(null));
    waiting.clear();
  }

  function start() {
    const started = new Worker(address);
    started.onerror = giveUp;
    started.onmessage = ({ data: { id, reply } }) => {
      if (reply === null) return giveUp();
      waiting.get(id)?.(reply);
      waiting.delete(id);
    };
    started.postMessage(
      { checker: part("checker"), kit: part("kit"), limits: JSON.parse(part("limits")) });
    return started;
  }

  return async (action, problem, body) => {
    const reply = await new Promise((settle) => {
      worker ??= start();
      waiting.set(++asked, settle);
      worker.postMessage({ id: asked, action, problem, body });
    }).catch(() => null);
    return reply ?? { error: { message: action === "assignment" ? CANNOT_START : FAILED } };
  };
}

launch(workerBackend());
