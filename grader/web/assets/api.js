// Asks the checker. It is a server or a worker, and nothing beyond this file knows which.

/** @import {Assignment, Backend, Machine, ParsedWord, Point, Problem, Reading, Result, State} from "./types.js" */
/**
 * A machine as the program writes it in JSON.
 * @typedef {{kind: string, symbols: string[],
 *            states: {name: string, start: boolean, final: boolean, output: string | null}[],
 *            moves: {from: number, symbol: string | null, to: number, output: string | null}[]
 *           }} SentMachine
 */

/** Groups the moves by state. @param {SentMachine | null} sent @returns {Machine | null} */
export function machineFrom(sent) {
  if (sent === null) return null;
  const { kind, symbols } = sent;
  /** @type {State[]} */
  const states = sent.states.map((state) => ({ ...state, moves: [] }));
  for (const { from, symbol, to, output } of sent.moves) {
    states[from].moves.push({ symbol: symbol === null ? null : symbols.indexOf(symbol), to, output });
  }
  return { kind: kind === "moore" || kind === "mealy" ? kind : "acceptor", symbols, states };
}

/** @type {Backend} */
let backend;

/** @param {Backend} chosen */
export function useBackend(chosen) {
  backend = chosen;
}

/** Rejects with a clause for the student.
 * @param {string} action @param {Problem | null} problem @param {string | Blob} body */
async function send(action, problem, body) {
  const reply = await backend(action, problem?.id ?? "", body);
  if (reply.error) throw new Error(reply.error.message);
  return reply;
}

/** @returns {Promise<Assignment>} */
export async function fetchAssignment() {
  const assignment = await send("assignment", null, "");
  for (const problem of assignment.problems) {
    for (const given of problem.given) given.machine = machineFrom(given.machine);
  }
  return assignment;
}

/** @param {Problem} problem @param {string | Blob} answer @returns {Promise<Reading>} */
export async function read(problem, answer) {
  const reading = await send("read", problem, answer);
  return { ...reading, machine: machineFrom(reading.machine) };
}

/** @param {Problem} problem @param {string | Blob} answer @returns {Promise<Result>} */
export function check(problem, answer) {
  return send("check", problem, answer);
}

/** @param {Problem} problem @param {string} answer @param {Point[]} positions
 * @returns {Promise<string>} */
export async function tikz(problem, answer, positions) {
  const reply = await send("tikz", problem, JSON.stringify({ answer, positions }));
  if (reply.fault) throw new Error(reply.fault.message);
  return reply.tikz;
}

/** On a grammar or a PDA.
 * @param {Problem} problem @param {string} answer @param {string[]} word @returns {Promise<ParsedWord>} */
export async function parse(problem, answer, word) {
  const reply = await send("parse", problem, JSON.stringify({ answer, word }));
  if (!reply.parsed) throw new Error(reply.fault?.message ?? "it takes too many steps");
  return reply.parsed;
}

/** The clause in whatever was caught. @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Error ? error.message : String(error);
}
