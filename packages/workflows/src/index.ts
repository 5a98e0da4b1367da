export { auditOutcome, type AuditRequest, type AuditResult } from './audit.js';
export {
  compareRules,
  type CompareRulesRequest,
  parseVariant,
  type RuleComparison,
  type RuleRow,
} from './compare-rules.js';
export { type CompareRequest, compareWith } from './compare.js';
export { electionUnder } from './count/as-counted.js';
export { count, type Counter, loadCounter } from './count/count.js';
export {
  compareWithOfficial,
  isOfficialWinner,
  type OfficialComparison,
} from './count/official.js';
export {
  type BallotTotals,
  type CountResult,
  JSON_FORMAT,
  type ProjectResult,
} from './count/result.js';
export { type Standing, standingOf } from './count/standing.js';
export { countApart, countPots, outcomeName } from './deprecated.js';
export { explain, followBallot } from './explain.js';
export { findMargins, hasQuickMargins, type Margins, prepareMargins } from './margins/margins.js';
export type { MarginsRequest } from './margins/recount.js';
export { findToLose, type ToLose } from './margins/to-lose.js';
export { withMargins } from './margins/words.js';
export { compileReportData, factsOn, type ReportData, type ReportRequest } from './report-data.js';
export { type AllTies, allTies, type AllTiesRequest } from './verify/all-ties.js';
export { type DecidedTie, decideTies } from './verify/deciding-ties.js';
export { officialSettings } from './verify/official-settings.js';
export { type Verification, verify, type VerifyRequest } from './verify/verify.js';
export { type CountedVote, countVote, settleVote, type VoteRequest } from './vote/count-vote.js';
export type { SettledPot } from './vote/pot-settings.js';
export { type MergedVote, mergeVote } from './vote/merge-vote.js';
export type { Pot, PotRecord, Vote, VoteRecord, VoteTotals } from './vote/record.js';
export { describeComparison, describePreferences } from './words/comparison.js';
export { describeOfficial, describeOutcome, titleOf } from './words/describe.js';
export type { Fact } from './words/facts.js';
export { describeMethod, describeTies } from './words/method.js';
export { describeRegulation, describeSettings, describeWarnings } from './words/settings.js';
export { describeStanding, officialNoteOn } from './words/standing.js';
export { anonymize, type AnonymizeOptions } from './write/anonymize.js';
export { writeResultForPabulib } from './write/submission.js';
export { writeResult } from './write/write-result.js';
