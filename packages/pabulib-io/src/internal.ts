// What the other packages of this repository share. It promises nothing to anyone else.
export { faultsAllowedIn, noteIn, withFaultsAllowed, withNotes, withSetAside } from './history.js';
export { isPublicColumn } from './ballots/anonymous.js';
export type { OpenDoubt, PartOfVote, PotVoters } from './history.js';
export { withBlankBallots } from './ballots/blank-ballots.js';
export { droppedRepeats, faultyVotersOf, withTallies } from './ballots/valid-ballots.js';
export { districtKey, NAME_SEPARATOR, potKey, potNameIn, potSlugs, statedIn } from './pot-name.js';
export { peekMeta } from './read/parse.js';
export { breachesOf } from './ballots/limits.js';
export { personOf, withoutVoters } from './ballots/void.js';
