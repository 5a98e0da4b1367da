// The parts of the format that readers and writers of other formats share.
export { assembleElection, type ElectionParts } from './read/assemble.js';
export { decodeText, utf8Of } from './text/encoding.js';
export { canonicalName, normalName, REQUIRED_KEYS, STRUCTURAL_KEYS } from './format.js';
export {
  type DecimalMark,
  decimalMarkOf,
  faultOf,
  type Reading,
  readNumber,
} from './text/numbers.js';
export { ALL_BLANK, problemOf, withMore, withoutVoter } from './problems.js';
export { decode, dropSpaces, rowsOf, skipSpaces } from './text/rows.js';
export { pabulibTables, requireReadable } from './write/tables.js';
export { TextIndex } from './text/text-index.js';
export { pabulibRow } from './write/write.js';
export {
  addRepeated,
  describeRule,
  type Repeats,
  withValidBallots,
  withWeights,
} from './ballots/valid-ballots.js';
export { selectedMark, withWinners } from './official.js';
export { setAsideIn } from './history.js';
export { pointTaken } from './deprecated.js';
export { anonymous } from './ballots/anonymous.js';
