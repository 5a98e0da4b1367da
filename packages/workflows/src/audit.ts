import type { Audit, AuditOptions, AxiomId, Verdict } from '@pb/axioms';
import { resolveSettings, type RuleSource, type Settings, type TypedSettings } from '@pb/choices';
import { namesIn, termsOf } from '@pb/choices/internal';
import { english, joined, phrase } from '@pb/language';
import { capName } from '@pb/language/internal';
import { type Controls, type Election, type Money, projectIndex, toFraction } from '@pb/model';
import { type Awards, awardsOf, fundingOf, isFunded } from '@pb/model/internal';
import { prepareContest, sumMoney } from '@pb/model/kit';
import { type AsCounted, underTerms } from './count/as-counted.js';
import { count } from './count/count.js';
import { officialAwards } from './count/official-awards.js';
import { compareWithOfficial, type OfficialComparison } from './count/official.js';
import type { CountResult } from './count/result.js';

export interface AuditRequest extends Controls, RuleSource {
  /** The official result, a list of winners or a finished count. Default: a count by `settings`. */
  readonly outcome?: 'official' | readonly string[] | CountResult;
  /** The utility, scoring, thresholds, exclusive groups and time limit also apply to the audit. */
  readonly settings?: TypedSettings;
  readonly axioms?: readonly AxiomId[];
  readonly alpha?: string;
}

export interface AuditResult extends Awards {
  readonly audited: 'official' | 'list' | 'count';
  /** Of the count, if one was audited. */
  readonly settings?: Settings;
  /** Of the winners. */
  readonly cost: Money;
  /** All projects that get money, and what the budget pays for them. */
  readonly funded: readonly string[];
  readonly spent: Money;
  /** Where the election records an official result: how the audited winners differ from it. */
  readonly official?: OfficialComparison;
  readonly axioms: Audit;
}

export async function auditOutcome(
  election: Election,
  request: AuditRequest = {},
): Promise<AuditResult> {
  const { onProgress, signal, rules, settings: given = {} } = request;
  const asked = request.outcome ?? (await count(election, given, { onProgress, signal, rules }));
  const counted = typeof asked === 'object' && 'winners' in asked ? asked : undefined;
  const resolved =
    counted?.settings ?? resolveSettings({ ...given, utility: undefined }, { election, rules });
  const outcome =
    asked === 'official'
      ? await officialAwards(election, resolved)
      : (counted ?? { winners: asked as string[] });
  const settings = {
    ...given,
    ...resolved,
    ...(counted && { budget: counted.budget }),
    utility: counted?.settings.utility ?? given.utility ?? resolved.utility,
  };
  const axioms = await auditAwards(election, outcome, { ...request, settings });
  const { winners } = outcome;
  const funding = fundingOf(election.projects, outcome);
  return {
    audited: counted ? 'count' : asked === 'official' ? 'official' : 'list',
    settings: counted?.settings,
    ...awardsOf(outcome),
    cost: sumMoney(winners.map((id) => election.projects[projectIndex(election, id)].cost)),
    funded: election.projects.filter((_, k) => isFunded(funding[k])).map(({ id }) => id),
    spent: sumMoney(funding.map(({ fromBudget }) => fromBudget)),
    official: counted?.official ?? compareWithOfficial(election, { winners }),
    axioms,
  };
}

export async function auditAwards(
  given: Election,
  outcome: Awards,
  { settings = {}, axioms, alpha, onProgress, signal }: Omit<AuditRequest, 'outcome'>,
): Promise<Audit> {
  const terms = termsOf(settings);
  const counted = await underTerms(given, terms, settings.utility);
  const { timeLimit } = settings as AuditOptions;
  const options = { ...counted.options, timeLimit, axioms, alpha, onProgress, signal };
  const { audit } = await import('@pb/axioms');
  const verdicts = await audit(counted.election, outcome, options);
  if (!terms.secondPass) return verdicts;
  // The caps do not bind a second pass, so they neither make it infeasible nor excuse what it leaves.
  const own = (['feasibility', 'exhaustiveness'] as const).filter((axiom) => axiom in verdicts);
  const uncapped = await audit(counted.election, outcome, { ...options, caps: [], axioms: own });
  const { feasibility } = uncapped;
  return {
    ...verdicts,
    ...uncapped,
    ...(feasibility?.verdict === 'holds' && {
      feasibility: withCapsPassed(feasibility, counted, outcome),
    }),
  };
}

function withCapsPassed(
  verdict: Verdict,
  { election, options }: AsCounted,
  outcome: Awards,
): Verdict {
  const { constraints } = prepareContest(election, { caps: options.caps });
  const funding = fundingOf(election.projects, outcome);
  const passed = constraints.caps
    .filter(
      ({ given, members }) =>
        toFraction(sumMoney(members.map((c) => funding[c].fromBudget))).compare(
          toFraction(given.amount),
        ) > 0,
    )
    .map(({ given }) => capName(given) ?? namesIn(election, given.projects));
  if (passed.length === 0) return verdict;
  const said = phrase('audit.beyondCaps', { count: passed.length, groups: joined(passed, '; ') });
  return { ...verdict, explanation: english.render(said), phrase: said };
}
