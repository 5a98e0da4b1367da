// What the other packages of this repository share. It promises nothing to anyone else.
export { isOfficiallyFunded } from './count/official.js';
export { type Completed, fundedIn, selectedOf, upToDate } from './count/result.js';
export { potsUnder } from './vote/count-vote.js';
export { unknownPot } from './vote/pot-settings.js';
export { metaOf, namesOf } from './vote/record.js';
export {
  describeVote,
  describeVoteCards,
  describeVoteMethod,
  type PotsTable,
  tableOfPots,
  titleOfVote,
} from './words/vote.js';
export { nameOfOutcome } from './words/comparison.js';
export { describeDoubt, describeSetAside } from './words/describe.js';
export { factsOf, type Line } from './words/facts.js';
export { withHistory, withResult } from './write/write-result.js';
export { type Card, describeCards } from './words/cards.js';
export { statusName } from './words/status.js';
export { asCounted, ownBudgetOf } from './count/as-counted.js';
