export { pav, type PavOptions, type PavOutcome } from './pav.js';
export { sequentialPav, type SequentialPavOutcome, type SequentialPavRound } from './sequential.js';
