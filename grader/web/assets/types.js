// The shapes that the modules share. Only the type checker reads this file.

/**
 * Gives the reply of the route api/ACTION, or {error: {message}}. It never rejects.
 * @typedef {(action: string, problem: string, body: string | Blob) => Promise<any>} Backend
 */

/**
 * From the checker, through api.js. Symbols and states are indices, and a null symbol is ε.
 * @typedef {{symbol: number | null, to: number, output: string | null}} Move
 * @typedef {{name: string, start: boolean, final: boolean, output: string | null,
 *            moves: Move[]}} State
 * @typedef {{kind: "acceptor" | "moore" | "mealy", symbols: string[], states: State[]}} Machine
 * @typedef {{code: string, message: string, line: number | null, column: number | null}} Note
 * @typedef {{machine: Machine | null, expression: string | null}} Given
 * @typedef {{machine: Machine | null, expression: string | null, cells: string[][] | null,
 *            positions?: (Point | null)[] | null, fault: Note | null, notes: Note[]}} Reading
 * @typedef {{word: string[], expected: string | string[], got: string | string[]}} Witness
 * @typedef {{status: string, score: number | null, points: number, notes: Note[],
 *            counterexample: Witness | null, wrongly_accepted?: Witness | null,
 *            wrongly_rejected?: Witness | null}} Result
 * @typedef {"dfa" | "nfa" | "enfa" | "moore" | "mealy"} TableKind
 * @typedef {{id: string, prompt: string | null, points: number, task: string,
 *            answer: "machine" | "steps", answer_format: string | null,
 *            machine: Kind | "any", has_outputs: boolean, alphabet: string[],
 *            minimal: boolean, complete: boolean, max_states: number | null, given: Given[],
 *            word: string | null}} Problem
 * @typedef {TableKind | "regex" | "regular-grammar" | "cfg" | "pda"} Kind
 * @typedef {{epsilon: string[], no_move: string[], any_symbol: string[]}} Spellings
 * @typedef {{assignment: string, max_file_bytes: number, spellings: Spellings,
 *            problems: Problem[]}} Assignment
 */

/**
 * An answer being written. Drafts are kept in browsers, so a field may be added but never changed.
 * A row has a cell for each symbol, then one for ε in an ε-NFA, or the output in a Moore machine.
 * @typedef {{name: string, start: boolean, final: boolean, cells: string[], at?: Point}} Row
 * @typedef {{type: "table", kind: TableKind, symbols: string[], rows: Row[],
 *            joined?: string[]}} TableDraft `joined` has the labels of ranges shown as one column
 * @typedef {{first: number, last: number, label: string}} Run neighbouring cells of a row
 * @typedef {{type: "expression", text: string}} ExpressionDraft
 * @typedef {{type: "sheet", cells: string[][], guided: boolean}} SheetDraft
 * @typedef {{type: "text", kind: Kind | null, text: string}} TextDraft
 * @typedef {TableDraft | ExpressionDraft | SheetDraft | TextDraft} Draft
 * @typedef {{status: string, answer: string}} LastCheck
 * @typedef {{draft: Draft, check: LastCheck | null}} Work
 */

/**
 * One moment of a run: the states reached, and the moves just taken.
 * @typedef {{from: number, to: number, symbol: number | null}} Taken
 * @typedef {{states: number[], taken: Taken[]}} Step
 */

/**
 * An editor changes its draft in place. `fieldAt` takes a line and cell of the answer's text.
 * @typedef {{element: HTMLElement,
 *            fieldAt: (line: number, column: number | null) => HTMLElement | null,
 *            showFault?: (fault: Note | null) => void,
 *            showStep?: (machine: Machine | null, step: Step | null) => void,
 *            pasteInto?: (field: Element, text: string) => boolean}} Editor
 */

/**
 * A viewer shows the answer beside its editor, and steps through words on it.
 * @typedef {object} Viewer
 * @property {(host: ViewerHost) => void} open for another problem
 * @property {(draft: Draft, replaced: boolean) => void} preview at once, after each change
 * @property {(draft: Draft, reading: Reading | null) => void} show once the checker has read it
 * @property {() => boolean} canFollow
 * @property {(witness: Witness, asked: boolean) => void} follow
 */

/**
 * What a viewer may use of the workspace. `kinds` are those that the problem takes.
 * @typedef {{problem: Problem, kinds: Kind[], editor: Editor, text: () => string,
 *            replace: (draft: Draft) => void}} ViewerHost
 */

/** @typedef {{x: number, y: number}} Point */

export {};
