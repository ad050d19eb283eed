// What the review server sends. Only the type checker reads this file.

/** @import {Note, Reading, Witness} from "../../assets/types.js" */
/** @import {SentMachine} from "../../assets/api.js" */
/** @typedef {Omit<Reading, "machine"> & {machine: SentMachine | null}} SentReading */

/**
 * An answer, an unplaced file by its number, or a record that matches nobody.
 * @typedef {{student: string, problem: string}} AnswerAddress
 * @typedef {AnswerAddress | {unplaced: number} | {unmatched: string}} Address
 *
 * @typedef {{key: string, name: string}} Person
 *
 * @typedef {object} Overview
 * @property {Address[]} queue
 * @property {Person[]} students
 * @property {string[]} problems
 * @property {string[]} reasons  Those given before, the latest first.
 * @property {string[]} assignments  The others in the database.
 * @property {string[]} systems  Those that gave the students their numbers, the commonest first.
 */

/**
 * A file as it was handed in. A workbook has `cells`, each row with its number in the sheet.
 * @typedef {object} HandedIn
 * @property {string} path
 * @property {"text" | "cells" | "image" | "pdf" | "other" | "none"} shown_as
 * @property {string | null} text
 * @property {{line: number, cells: string[]}[] | null} cells
 *
 * @typedef {object} Graded
 * @property {string} status
 * @property {number} score
 * @property {Note[]} notes
 * @property {Witness | null} counterexample
 *
 * @typedef {object} AnswerItem
 * @property {"answer"} kind
 * @property {string} name
 * @property {string | null} prompt
 * @property {number} points
 * @property {string} version  Sent back with a decision, which is refused if the answer has changed.
 * @property {string | null} reason  Why it is in the queue.
 * @property {string[]} by_staff
 * @property {string | null} comment
 * @property {string | null} override_reason
 * @property {number} automatic_score
 * @property {boolean} can_correct
 * @property {number} same_hand_in  How many members of a team share the file.
 * @property {boolean} corrected
 * @property {boolean} late
 * @property {Graded} result
 * @property {Note[]} doubts  What was skipped or guessed in reading the file.
 * @property {number} same_mistake  How many students share it, this one included.
 * @property {string} group_version
 * @property {HandedIn | null} file
 * @property {SentReading | null} reading
 * @property {string} editable
 * @property {{title: string, reading: SentReading}[]} references
 *
 * @typedef {object} StrayItem
 * @property {"file" | "record"} kind
 * @property {string} reason
 * @property {string} version
 * @property {string | null} student
 * @property {string | null} problem
 * @property {{problem: string, status: string, file: string | null}[]} answers  That student's.
 * @property {Person[]} absent  Others, who have handed in nothing.
 * @property {HandedIn | null} file
 *
 * @typedef {AnswerItem | StrayItem} Item
 */

/**
 * What a form asks the server to do, besides the item's address and version.
 * @typedef {{action: string} & Record<string, string | boolean | number>} Decision
 */

export {};
