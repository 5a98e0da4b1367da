export { electionUnder } from './count/as-counted.js';
export { auditOutcome, type AuditRequest, type AuditResult } from './audit.js';
export type { BallotTotals } from './count/ballot-totals.js';
export { type CompareRequest, compareWith, countApart } from './compare.js';
export {
  count,
  type Counter,
  type CountResult,
  JSON_FORMAT,
  loadCounter,
  type ProjectResult,
} from './count/count.js';
export {
  describeComparison,
  describeOfficial,
  describeOutcome,
  describeWarnings,
  outcomeName,
  describePreferences,
  describeRegulation,
  describeSettings,
  type Fact,
  titleOf,
} from './words/describe.js';
export { explain, followBallot } from './explain.js';
export { countPots } from './count/pots.js';
export { compileReportData, factsOn, type ReportData, type ReportRequest } from './report-data.js';
export { writeResultForPabulib } from './write/submission.js';
export { type Verification, verify, type VerifyRequest } from './verify/verify.js';
export { writeResult } from './write/write-result.js';
export { anonymize, type AnonymizeOptions } from './write/anonymize.js';
export {
  findMargins,
  hasQuickMargins,
  type Margins,
  type MarginsRequest,
  prepareMargins,
} from './margins/margins.js';
export { withMargins } from './margins/words.js';
export { describeMethod, describeTies } from './words/method.js';
export {
  compareWithOfficial,
  isOfficialWinner,
  type OfficialComparison,
} from './count/official.js';
export {
  describeStanding,
  officialNoteOn,
  officialSettings,
  type Standing,
  standingOf,
} from './words/standing.js';
export { type AllTies, allTies, type AllTiesRequest } from './verify/all-ties.js';
export {
  compareRules,
  type CompareRulesRequest,
  parseVariant,
  type RuleComparison,
  type RuleRow,
} from './compare-rules.js';
