// The parts of the format that readers and writers of other formats share.
export { decodeText } from './encoding.js';
export { canonicalName, normalName, REQUIRED_KEYS, STRUCTURAL_KEYS } from './format.js';
export { type DecimalMark, decimalMarkOf, pointTaken, readNumber } from './numbers.js';
export { pabulibTables } from './tables.js';
export { pabulibRow } from './write.js';
