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
 * @typedef {{kind: "acceptor" | "moore" | "mealy" | "pda", symbols: string[],
 *            states: State[]}} Machine one that pictures a PDA has a move's label for each symbol
 * @typedef {{code: string, message: string, line: number | null, column: number | null}} Note
 * @typedef {{machine: Machine | null, expression: string | null, device: Device | null}} Given
 * @typedef {Given & {cells: string[][] | null, positions?: (Point | null)[] | null,
 *            samples?: string[][] | null, as_text?: string | null,
 *            parsed?: ParsedWord | null, fault: Note | null, notes: Note[]}} Reading
 * @typedef {{word: string[], expected: string | string[], got: string | string[]}} Witness
 * @typedef {{status: string, score: number | null, points: number, notes: Note[],
 *            counterexample: Witness | null, wrongly_accepted?: Witness | null,
 *            wrongly_rejected?: Witness | null}} Result
 * @typedef {"dfa" | "nfa" | "enfa" | "moore" | "mealy"} TableKind
 * @typedef {{id: string, prompt: string | null, points: number, task: string,
 *            answer: "machine" | "steps", answer_format: string | null,
 *            machine: Kind | "any", has_outputs: boolean, alphabet: string[],
 *            minimal: boolean, complete: boolean, max_states: number | null, given: Given[],
 *            word: string | null, beyond_regular: boolean, accept: Acceptance,
 *            order: "any" | "leftmost" | "rightmost", accepted: number, rejected: number}} Problem
 * @typedef {TableKind | "regex" | "regular-grammar" | "cfg" | "pda"} Kind
 * @typedef {{epsilon: string[], no_move: string[], any_symbol: string[]}} Spellings
 * @typedef {{assignment: string, max_file_bytes: number, spellings: Spellings,
 *            problems: Problem[]}} Assignment
 */

/**
 * Grammars and PDAs, and what they do with a word. A stack has its top first.
 * @typedef {{kind: "grammar", symbols: string[], variables: string[], start: string,
 *            rules: {head: string, body: string[]}[]}} Grammar
 * @typedef {"final-state" | "empty-stack"} Acceptance
 * @typedef {{from: number, read: string[], pop: string[], to: number, push: string[]}} PdaMove
 * @typedef {{kind: "pda", symbols: string[], stack: string[], accept: Acceptance, moves: PdaMove[],
 *            states: {name: string, start: boolean, final: boolean}[]}} Pda
 * @typedef {Grammar | Pda} Device
 * @typedef {{form: string[], rule: number | null, position: number | null}} DerivationStep
 * @typedef {{label: string, variable: boolean, parent: number | null}} TreeNode in preorder
 * @typedef {{state: string, position: number, stack: string[], move: number | null}} Configuration
 * @typedef {{word: string[], accepted: boolean, ambiguous: boolean | null,
 *            derivation: DerivationStep[] | null, tree: TreeNode[] | null,
 *            run: Configuration[] | null}} ParsedWord
 */

/**
 * What the stepper plays: a column of the tape for each step, and no column if there is no step.
 * @typedef {{text: string, agrees: boolean | null}} Ending
 * @typedef {{columns: HTMLElement[], show: (at: number) => void, told: (at: number) => string,
 *            ending: Ending}} Playback
 * @typedef {object} Player an answer that words can be run on
 * @property {string[]} symbols
 * @property {(word: string[], witness: Witness | null) => Playback | Promise<Playback>} play
 * @property {() => void} rest shows the answer with no word on it
 * @property {{verb: string, words: string[][], complete: boolean}[]} samples its shortest words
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
 *            selectLine?: (line: number) => void,
 *            showFault?: (fault: Note | null) => void,
 *            showStep?: (machine: Machine | null, step: Step | null) => void,
 *            pasteInto?: (field: Element, text: string) => boolean}} Editor
 */

/**
 * What the viewer may use of the workspace. `kinds` are those that the problem takes.
 * @typedef {{problem: Problem, kinds: Kind[], editor: Editor, text: () => string,
 *            replace: (draft: Draft) => void}} ViewerHost
 */

/** @typedef {{x: number, y: number}} Point */

export {};
