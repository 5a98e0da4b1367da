// What the other packages of this repository share. It promises nothing to anyone else.
export { describeLimits, limitsIn } from './regulation/limits.js';
export { everyOption, writtenSettings } from './all-options.js';
export type { Option, Topic } from './option.js';
export { type Procedure, procedureOf } from './procedure.js';
export { findRule, registryOf } from './registry.js';
export { cappedIn, resolveCap } from './regulation/caps.js';
export { namesIn } from './regulation/options.js';
export { entriesIn, isAboutPots, matchesPot, withEntry } from './regulation/pots.js';
export { POT_KEYS } from './regulation/pot-terms.js';
export type { Stage } from './regulation/term.js';
export { describeTieBreak } from './regulation/tie-break.js';
export { DEFAULT_RULE, rivalOf, USUAL_RULE } from './rules.js';
export { ballotRulesIn, type Terms, termsOf } from './terms.js';
export { AFTER_THE_VOTE } from './regulation/overrule.js';
