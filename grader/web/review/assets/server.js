// Talks to the review server. Addresses are relative, so each carries the token in the page's own.

/** @import {Address, Decision, Graded, Item, Overview, SentReading} from "./types.js" */

export class Refusal extends Error {
  /** @param {string} code @param {string} message */
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

export class Server {
  /** @param {string} assignment */
  constructor(assignment) {
    this.assignment = assignment;
  }

  /** @param {string} path @param {Record<string, string | number | boolean>} values */
  address(path, values = {}) {
    const pairs = Object.entries({ assignment: this.assignment, ...values });
    return `${path}?${pairs.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&")}`;
  }

  /** @param {string} address @param {object} [body] */
  async fetch(address, body) {
    const options = body ? { method: "POST", body: JSON.stringify(body) } : {};
    const response = await fetch(address, options).catch(() => null);
    if (response?.ok) return response;
    const { error } = await response?.json().catch(() => null) ?? {};
    throw new Refusal(error?.code ?? "unreachable", error?.message ??
      "the server does not answer, so nothing was saved; start `fsmgrade review` again");
  }

  /** @returns {Promise<Overview>} */
  async overview() {
    return (await this.fetch(this.address("api/overview"))).json();
  }

  /** @param {Address} address @returns {Promise<Item>} */
  async item(address) {
    return (await this.fetch(this.address("api/item", address))).json();
  }

  /**
   * How a corrected answer would be read and graded. Nothing is saved.
   * @param {Address} address @param {string} text
   * @returns {Promise<{reading: SentReading, result: Graded}>}
   */
  async preview(address, text) {
    return (await this.fetch(this.address("api/preview", address), { text })).json();
  }

  /** @param {Address | {}} address @param {Decision} decision
   * @returns {Promise<{action: number, done: string}>} */
  async decide(address, decision) {
    return (await this.fetch(this.address("api/decide", address), decision)).json();
  }
}
