export { applyMapping, type ApplyOptions, type Imported } from './apply/apply.js';
export { TablesError } from './apply/findings.js';
export { applyVoteMapping, type ImportedVote, type VoteOptions } from './apply/pots/apply-pots.js';
export type { Reconciliation, TableAccount } from './apply/reconciliation.js';
export { describeAccount, describeColumn, describeTable } from './describe.js';
export { holdsElection, type ImportOptions, importElection } from './import.js';
export { TABLE_LIMITS } from './limits.js';
export {
  type ColumnMapping,
  type Layout,
  type Mapping,
  type Role,
  ROLES,
  type TableKind,
  type TableMapping,
} from './mapping/mapping.js';
export { correctionOf } from './mapping/flags.js';
export { parseMapping } from './mapping/parse.js';
export { type PreviewRow, previewProjects, previewRows } from './preview.js';
export type { Correction, MappingOptions } from './propose/given.js';
export { proposeMapping } from './propose/propose.js';
export { columnLetter } from './read/grid.js';
export { type InputFile, readTables, type Tables } from './read/tables.js';
export { toCsv } from './write/csv.js';
export { electionSheets, electionToJson } from './write/export.js';
export { templateSheets } from './write/template.js';
export { type Sheet, type SheetCell, toXlsx } from './write/xlsx.js';
