// What the other packages of this repository share. It promises nothing to anyone else.
export { statusTag } from './names.js';
export { supportColumns } from './sections/winners.js';
