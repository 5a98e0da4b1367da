// Rules, measures and axioms side by side, as one row for each outcome.
import type { Comparison, LabelledOutcome, OutcomeStatistics } from '@pb/analysis';
import type { Audit, AxiomId } from '@pb/axioms';
import {
  flagOf,
  resolveSettings,
  ruleOf,
  RULES,
  type Settings,
  type SettingsInput,
  type SettingValue,
} from '@pb/choices';
import { english } from '@pb/language';
import {
  type Controls,
  type Election,
  Fraction,
  LimitError,
  type Money,
  OptionError,
  type RuleOptions,
  type SearchControls,
} from '@pb/model';
import { oneOf, quote } from '@pb/model/kit';
import { officialWinners } from '@pb/pabulib-io';
import { auditOutcome } from './audit.js';
import { carriedOver, labelOf } from './compare.js';
import { asCounted } from './count/as-counted.js';
import { count, type CountResult } from './count/count.js';
import { compareWithOfficial } from './count/official.js';

export interface CompareRulesRequest extends Controls {
  /** Variants such as `mes:completion=none`, `official`, or outcomes. Default: as for `compareWith`. */
  readonly others?: readonly (string | LabelledOutcome)[];
  readonly axioms?: readonly AxiomId[];
  readonly alpha?: string;
  /** Told of each outcome that this election does not have, or that was not found in time. */
  readonly onWarning?: (message: string) => void;
}

interface Origin {
  readonly label: string;
  /** A rule's id, `official` or `given`. */
  readonly rule: string;
  readonly settings?: Settings;
  /** False if a search ran out of time. PAV then has the best outcome that it found. */
  readonly finished: boolean;
}

export interface RuleRow extends Origin, OutcomeStatistics {
  /** The total utility, as a part of the most that any outcome has. Absent if that was not found in time. */
  readonly normalisedUtility?: Fraction;
  readonly sameAsOfficial?: boolean;
  readonly axioms?: Audit;
}

export interface RuleComparison extends Comparison {
  /** Of the first count. Its utility measures every outcome, and its restrictions hold for every axiom. */
  readonly settings: Settings;
  readonly budget: Money;
  readonly outcomes: readonly RuleRow[];
  /** The counts that gave no outcome in time. */
  readonly unfinished: readonly Origin[];
  /** The first count, unless it is among those. */
  readonly result?: CountResult;
}

/** Reads `RULE:KEY=VALUE:…`, whose keys are those of a regulation file or its flags. */
export function parseVariant(text: string): SettingsInput & { readonly rule: string } {
  const [rule, ...pairs] = text.split(/:(?=[a-zA-Z][\w-]*=)/);
  const { id, options } = ruleOf(
    oneOf('each of --with', rule, [...RULES.map((own) => own.id), 'official']),
  );
  const entries = pairs.map((pair): [string, SettingValue] => {
    const [name, value] = [pair.slice(0, pair.indexOf('=')), pair.slice(pair.indexOf('=') + 1)];
    const option = options.find(({ key }) => key === name || flagOf(key) === `--${name}`);
    if (option === undefined || option.kind === 'groups')
      throw new OptionError(
        `${quote(text)}: ${id} has no option ${quote(name)} that a variant can set`,
      );
    return [
      option.key,
      option.kind === 'switch'
        ? oneOf(name, value, ['true', 'false']) === 'true'
        : option.kind === 'list'
          ? [value]
          : value,
    ];
  });
  return { rule: id, ...Object.fromEntries(entries) };
}

/** Counts by some settings and by others, and measures and audits each outcome. The time limit is for each search. */
export async function compareRules(
  election: Election,
  input: SettingsInput = {},
  request: CompareRulesRequest = {},
): Promise<RuleComparison> {
  const { axioms, alpha, onWarning, onProgress, signal } = request;
  const controls = { onProgress, signal };
  const settings = resolveSettings(input, { election });
  const { timeLimit } = input;
  const {
    others = [
      settings.rule === 'greedy' ? 'mes' : 'greedy',
      ...(officialWinners(election) ? ['official'] : []),
    ],
  } = request;
  const found: (Origin & { readonly winners: readonly string[]; readonly result?: CountResult })[] =
    [];
  const unfinished: Origin[] = [];

  async function addCount(label: string, own: Settings): Promise<void> {
    const origin = { label, rule: own.rule, settings: own };
    try {
      const result = await count(election, own, controls);
      found.push({
        ...origin,
        finished: !('optimal' in result) || result.optimal === true,
        winners: result.winners,
        result,
      });
    } catch (error) {
      if (!(error instanceof LimitError) && !(error instanceof OptionError && own !== settings))
        throw error;
      onWarning?.(`${label}: ${error.message}`);
      if (error instanceof LimitError) unfinished.push({ ...origin, finished: false });
    }
  }

  await addCount(ruleOf(settings.rule).name, settings);
  const result = found.at(0)?.result;
  for (const other of others) {
    if (typeof other !== 'string') found.push({ ...other, rule: 'given', finished: true });
    else if (other === 'official') {
      const winners = officialWinners(election);
      if (winners)
        found.push({ label: english.say('official.result'), rule: other, finished: true, winners });
      else onWarning?.(english.say('official.missing'));
    } else {
      const variant = parseVariant(other);
      const carried = { ...carriedOver(settings, variant.rule), timeLimit, ...variant };
      await addCount(
        other === variant.rule ? labelOf(other, settings) : other,
        resolveSettings(carried, { election }),
      );
    }
  }

  const [{ compareOutcomes }, counted] = [
    await import('@pb/analysis'),
    await asCounted(election, settings),
  ];
  const comparison = compareOutcomes(counted.election, found, counted.options);
  const most = await mostUtility(counted.election, {
    ...counted.options,
    ...controls,
    timeLimit: timeLimit as string | undefined,
  });
  const outcomes: RuleRow[] = [];
  for (const [k, { result: own, ...origin }] of found.entries()) {
    const statistics = comparison.outcomes[k];
    // A rule's own payments may spare the audit its search for prices.
    const outcome = own ? { ...own, settings } : origin.winners;
    outcomes.push({
      ...statistics,
      ...origin,
      normalisedUtility:
        most &&
        (most.sign > 0
          ? statistics.meanUtility.times(Fraction.of(comparison.voters)).dividedBy(most)
          : Fraction.ONE),
      sameAsOfficial: (own?.official ?? compareWithOfficial(election, origin))?.same,
      axioms:
        axioms &&
        (
          await auditOutcome(election, {
            outcome,
            settings: { ...settings, timeLimit },
            axioms,
            alpha,
            ...controls,
          })
        ).axioms,
    });
  }
  return { settings, budget: counted.election.budget, ...comparison, outcomes, unfinished, result };
}

/** A measure is not worth a long search. */
const MEASURE_SECONDS = 2;

async function mostUtility(
  election: Election,
  options: RuleOptions & SearchControls,
): Promise<Fraction | undefined> {
  const { maxWelfare } = await import('@pb/rule-max-welfare');
  try {
    return (
      await maxWelfare(election, { ...options, timeLimit: options.timeLimit ?? MEASURE_SECONDS })
    ).welfare;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
