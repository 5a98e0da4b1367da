export { toCsv } from './csv.js';
export { electionSheets, electionToJson } from './export.js';
export { type InputFile, type ImportOptions, importElection } from './import.js';
export type { Layout } from './ballots.js';
export { TABLE_LIMITS } from './table.js';
export { type Sheet, type SheetCell, toXlsx } from './xlsx.js';
