// The parts of the format that readers and writers of other formats share.
export { assembleElection, type ElectionParts } from './assemble.js';
export { decodeText, utf8Of } from './encoding.js';
export { canonicalName, normalName, REQUIRED_KEYS, STRUCTURAL_KEYS } from './format.js';
export {
  type DecimalMark,
  decimalMarkOf,
  pointTaken,
  type Reading,
  readNumber,
} from './numbers.js';
export { ALL_BLANK, withoutVoter } from './problems.js';
export { decode, dropSpaces, rowsOf, skipSpaces } from './rows.js';
export { pabulibTables, requireReadable } from './tables.js';
export { TextIndex } from './text-index.js';
export { pabulibRow } from './write.js';
export {
  addRepeated,
  BALLOT_RULES,
  describeRule,
  type Repeats,
  setAsideIn,
  withValidBallots,
  withWeights,
} from './ballot-rules.js';
export { selectedMark } from './official.js';
