// What the other packages of this repository share. It promises nothing to anyone else.
export { faultsAllowedIn, noteIn, withFaultsAllowed, withNotes, withSetAside } from './history.js';
export { isPublicColumn } from './ballots/anonymous.js';
