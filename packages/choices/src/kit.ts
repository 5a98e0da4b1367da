// What `@pb/workflows` needs to turn settings into a count, and a count into a file.
export {
  EXCLUSIVE,
  RECORDED,
  restrictionsIn,
  ruleNameOf,
  withSettings,
} from './recorded-settings.js';
export { capOf, membersOf, splitCap } from './regulation/caps.js';
export { parseTieBreak } from './regulation/tie-break.js';
export { COMMON_OPTIONS } from './terms.js';
