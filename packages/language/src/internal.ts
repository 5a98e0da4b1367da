// What the other packages of this repository share. It promises nothing to anyone else.
export { capName, phraseFor } from './wording.js';
