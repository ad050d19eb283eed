// Runs the checker off the page's thread. The build puts Emscripten's loader before this file.

/**
 * @typedef {{checker: string, kit: string, limits: number[]}} Parts the module is gzip in base64
 * @typedef {{id: number, action: string, problem: string, body: string | Blob}} Question
 * @typedef {object} Module what checker.h declares, and its memory
 * @property {Uint8Array} HEAPU8
 * @property {(size: number) => number} _malloc
 * @property {(address: number) => void} _free
 * @property {(kit: number, length: number, limits: number) => number} _checker_open
 * @property {(action: number, problem: number, body: number, length: number) => number} _checker_ask
 */

/** @param {string} text */
function utf8(text) {
  return new TextEncoder().encode(text);
}

/** @param {string} packed @returns {Promise<Module>} */
async function instantiate(packed) {
  const binary = atob(packed);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const wasmBinary = await new Response(unpacked).arrayBuffer();
  return Reflect.get(self, "createChecker")({ wasmBinary });
}

/** Copies the bytes into the module, with a NUL after them.
 * @param {Module} module @param {Uint8Array} bytes */
function copyIn(module, bytes) {
  const address = module._malloc(bytes.length + 1);
  if (address === 0) throw new RangeError("out of memory");
  module.HEAPU8.set(bytes, address);
  module.HEAPU8[address + bytes.length] = 0;
  return address;
}

/** Reads a reply and frees it. @param {Module} module @param {number} address */
function takeReply(module, address) {
  if (address === 0) throw new Error("the checker failed");
  const json = module.HEAPU8.subarray(address, module.HEAPU8.indexOf(0, address));
  const reply = JSON.parse(new TextDecoder().decode(json));
  module._free(address);
  return reply;
}

/** @param {Parts} parts */
async function open({ checker, kit, limits }) {
  const module = await instantiate(checker);
  const content = utf8(kit);
  const allowed = new Uint8Array(BigUint64Array.from(limits, BigInt).buffer);
  const assignment = takeReply(module,
    module._checker_open(copyIn(module, content), content.length, copyIn(module, allowed)));
  return { module, assignment };
}

/** @param {Awaited<ReturnType<typeof open>>} opened @param {Question} question */
async function answer({ module, assignment }, { action, problem, body }) {
  if (action === "assignment") return assignment;
  const content = typeof body === "string" ? utf8(body) : new Uint8Array(await body.arrayBuffer());
  const held = [utf8(action), utf8(problem), content].map((bytes) => copyIn(module, bytes));
  const reply = module._checker_ask(held[0], held[1], held[2], content.length);
  held.forEach((address) => module._free(address));
  return takeReply(module, reply);
}

// The first message holds the parts, and each later one a question.
self.onmessage = (/** @type {MessageEvent<Parts>} */ { data: parts }) => {
  const opening = open(parts);
  self.onmessage = async (/** @type {MessageEvent<Question>} */ { data: question }) => {
    const reply = await opening.then((opened) => answer(opened, question)).catch(() => null);
    self.postMessage({ id: question.id, reply });
  };
};
