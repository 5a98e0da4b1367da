export { maxWelfare, type MaxWelfareOptions, type MaxWelfareOutcome } from './max-welfare.js';
