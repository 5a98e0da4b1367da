export { ruleName } from './rule-name.js';
