// A quick, partial reading of a table, so that the diagram follows each key press and survives a
// half-typed cell. The checker's reading replaces it a moment later, and only that is ever judged.
import { hasFinals, isEmptyRow, moveCount, namesIn, splitCell } from "./table.js";

/** @import {Machine, Move, TableDraft} from "./types.js" */

/** @param {TableDraft} table @returns {{machine: Machine, unknown: string[]}} */
export function sketch(table) {
  const rows = table.rows.filter((row) => !isEmptyRow(row));
  const names = rows.map((row) => row.name.trim());
  /** @type {Set<string>} */
  const unknown = new Set();

  const states = rows.map((row, r) => {
    /** @type {Move[]} */
    const moves = [];
    for (let c = 0; c < moveCount(table); c++) {
      const { target, output } = splitCell(table.kind, row.cells[c]);
      for (const name of new Set(namesIn(table, target))) {
        const to = names.indexOf(name);
        const symbol = c < table.symbols.length ? c : null;
        if (to < 0) unknown.add(name);
        else moves.push({ symbol, to, output: output || null });
      }
    }
    const output = table.kind === "moore" ? row.cells[moveCount(table)].trim() || null : null;
    return { name: names[r], start: row.start, final: row.final, output, moves };
  });
  const kind = hasFinals(table.kind) ? "acceptor" : table.kind === "moore" ? "moore" : "mealy";
  return { machine: { kind, symbols: table.symbols, states }, unknown: [...unknown] };
}
