// Rules, measures and axioms side by side, as one row for each outcome.
import type { Comparison, LabelledOutcome, OutcomeStatistics } from '@pb/analysis';
import type { Audit, AxiomId } from '@pb/axioms';
import {
  flagOf,
  resolveSettings,
  type RuleSource,
  type Settings,
  type SettingsInput,
  type SettingValue,
  type TypedSettings,
} from '@pb/choices';
import { findRule, registryOf } from '@pb/choices/internal';
import { english, phrase } from '@pb/language';
import {
  type Controls,
  type Election,
  Fraction,
  LimitError,
  type Money,
  OptionError,
  projectIndex,
  type SearchControls,
  withBudget,
} from '@pb/model';
import { awardsOf } from '@pb/model/internal';
import { oneOf, quote, sumMoney } from '@pb/model/kit';
import { officialWinners } from '@pb/pabulib-io';
import { auditAwards } from './audit.js';
import { carriedOver, defaultOthers, type Label, labelled, labelOf } from './compare.js';
import { type AsCounted, asCounted } from './count/as-counted.js';
import { count } from './count/count.js';
import { officialAwards } from './count/official-awards.js';
import type { CountResult } from './count/result.js';
import { compareWithOfficial } from './count/official.js';

export interface CompareRulesRequest extends Controls, RuleSource {
  /** Variants such as `mes:completion=none`, `official`, or outcomes. Default: as for `compareWith`. */
  readonly others?: readonly (string | LabelledOutcome)[];
  readonly axioms?: readonly AxiomId[];
  readonly alpha?: string;
  /** Told of each outcome that this election does not have, or that was not found in time. */
  readonly onWarning?: (message: string) => void;
}

interface Origin extends Label {
  /** A rule's id, `official` or `given`. */
  readonly rule: string;
  readonly settings?: Settings;
  /** False if a search ran out of time. PAV then has the best outcome that it found. */
  readonly finished: boolean;
}

export interface RuleRow extends Origin, OutcomeStatistics {
  /**
   * The total utility, as a part of the most that its money could buy: the budget, or more where a reserve
   * or other money adds to that. Absent if that was not found in time.
   */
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
export function parseVariant(
  text: string,
  source?: RuleSource,
): SettingsInput & { readonly rule: string } {
  const [rule, ...pairs] = text.split(/:(?=[a-zA-Z][\w-]*=)/);
  const { id, options } = findRule(
    oneOf('each of --with', rule, [...registryOf(source).map((own) => own.id), 'official']),
    source,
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
  input: TypedSettings = {},
  request: CompareRulesRequest = {},
): Promise<RuleComparison> {
  const { axioms, alpha, onWarning, onProgress, signal, rules } = request;
  const controls = { onProgress, signal, rules };
  const settings = resolveSettings(input, { election, rules });
  const { timeLimit } = input;
  const { others = defaultOthers(election, settings) } = request;
  const found: (Origin & LabelledOutcome & { readonly result?: CountResult })[] = [];
  const unfinished: Origin[] = [];

  async function addCount(label: Label, own: Settings): Promise<void> {
    const origin = { ...label, rule: own.rule, settings: own };
    try {
      const result = await count(election, own, controls);
      found.push({
        ...origin,
        finished: !('optimal' in result) || result.optimal === true,
        ...awardsOf(result),
        result,
      });
    } catch (error) {
      if (!(error instanceof LimitError) && !(error instanceof OptionError && own !== settings))
        throw error;
      onWarning?.(`${label.label}: ${error.message}`);
      if (error instanceof LimitError) unfinished.push({ ...origin, finished: false });
    }
  }

  await addCount(labelOf(settings.rule, undefined, request), settings);
  const result = found.at(0)?.result;
  for (const other of others) {
    if (typeof other !== 'string') found.push({ ...other, rule: 'given', finished: true });
    else if (other === 'official') {
      if (officialWinners(election)) {
        const awards = await officialAwards(election, settings);
        found.push({
          ...labelled(phrase('official.result')),
          rule: other,
          finished: true,
          ...awards,
        });
      } else onWarning?.(english.say('official.missing'));
    } else {
      const variant = parseVariant(other, request);
      const carried = { ...carriedOver(settings, variant.rule, request), timeLimit, ...variant };
      await addCount(
        other === variant.rule ? labelOf(other, settings, request) : { label: other },
        resolveSettings(carried, { election, rules }),
      );
    }
  }

  const [{ compareOutcomes }, counted] = [
    await import('@pb/analysis'),
    await asCounted(election, { settings }, request),
  ];
  const comparison = compareOutcomes(counted.election, found, counted.options);
  const normalised = normaliser(counted, {
    onProgress,
    signal,
    timeLimit: timeLimit as string | undefined,
  });
  const outcomes: RuleRow[] = [];
  for (const [k, { result: own, ...origin }] of found.entries()) {
    const statistics = comparison.outcomes[k];
    const isUncapped = (settings.secondPass ?? own?.settings.secondPass) === true;
    outcomes.push({
      ...statistics,
      ...origin,
      normalisedUtility: await normalised(statistics, isUncapped),
      sameAsOfficial: (own?.official ?? compareWithOfficial(election, { winners: origin.winners }))
        ?.same,
      // A rule's own payments may spare the audit its search for prices.
      axioms:
        axioms &&
        (await auditAwards(election, own ?? origin, {
          settings: { ...settings, timeLimit },
          axioms,
          alpha,
          ...controls,
        })),
    });
  }
  return { settings, budget: counted.election.budget, ...comparison, outcomes, unfinished, result };
}

/** A measure is not worth a long search. */
const MEASURE_SECONDS = 2;

/** Sets an outcome's total utility against the most that the same money buys under the same restrictions. */
function normaliser(
  { election, options }: AsCounted,
  { timeLimit = MEASURE_SECONDS, ...controls }: SearchControls,
): (outcome: OutcomeStatistics, isUncapped: boolean) => Promise<Fraction | undefined> {
  const known = new Map<string, Promise<Fraction | undefined>>();
  async function mostUtility(
    budget: Money,
    own: AsCounted['options'],
  ): Promise<Fraction | undefined> {
    const { maxWelfare } = await import('@pb/rule-max-welfare');
    try {
      return (await maxWelfare(withBudget(election, budget), { ...own, ...controls, timeLimit }))
        .welfare;
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }
  return async ({ funded, winners, outside, meanUtility }, isUncapped) => {
    const cost = sumMoney(funded.map((id) => election.projects[projectIndex(election, id)].cost));
    const budget =
      funded.length > winners.length && cost.gt(election.budget) ? cost : election.budget;
    // No restriction binds what other money pays for.
    const own = outside
      ? { utility: options.utility }
      : isUncapped
        ? { ...options, caps: [] }
        : options;
    const key = [budget, isUncapped, outside !== undefined].join();
    known.set(key, known.get(key) ?? mostUtility(budget, own));
    const most = await known.get(key);
    return (
      most &&
      (most.sign > 0
        ? meanUtility.times(Fraction.of(election.voters.count)).dividedBy(most)
        : Fraction.ONE)
    );
  };
}
