import {
  type Preset,
  presetOf,
  resolveSettings,
  type RuleSource,
  type Settings,
  type SettingsInput,
  settingsOfPot,
  type TypedSettings,
} from '@pb/choices';
import { procedureOf, writtenSettings } from '@pb/choices/internal';
import { EXCLUSIVE, RECORDED, restrictionsIn } from '@pb/choices/kit';
import { english, joined, type Phrase, phrase, type Value, verbatim } from '@pb/language';
import type { Controls, Election, Money, Outcome, Tie } from '@pb/model';
import { compareIntegers, idsOf, prepareContest, quote } from '@pb/model/kit';
import { officialWinners } from '@pb/pabulib-io';
import { potNameIn } from '@pb/pabulib-io/internal';
import { asCounted } from '../count/as-counted.js';
import { loadCounter } from '../count/count.js';
import { type CountResult, fundedIn } from '../count/result.js';
import { differences, reservedIn } from '../count/official.js';
import { requireSettled } from '../vote/alone.js';
import { searchTies, tiesBehind } from './tie-search.js';

export type Verification =
  | { readonly verdict: 'unverifiable'; readonly reason: string; readonly phrase?: Phrase }
  | {
      readonly verdict: 'matches' | 'differs';
      /** The verdict in a sentence. */
      readonly reason: string;
      readonly phrase?: Phrase;
      readonly settings: Settings;
      /** The recount's winners and their cost. */
      readonly winners: readonly string[];
      readonly cost: Money;
      /** All projects that it gives money, and what the budget pays for them. */
      readonly funded: readonly string[];
      readonly spent: Money;
      readonly reserve?: Outcome['reserve'];
      readonly onlyOfficial: readonly string[];
      readonly onlyRecount: readonly string[];
      /** Whether it takes another tie-break than the default to match. `ties` then shows which. */
      readonly byTieBreak: boolean;
      readonly ties: readonly Tie[];
      /** That other tie-break, as the settings take it. */
      readonly tieBreak?: string;
    };

export interface VerifyRequest extends Controls, RuleSource {
  /** For a file whose `rule` does not say enough. They overrule what it does say. */
  readonly settings?: TypedSettings;
}

/** A preset with the words that name it. */
type NamedPreset = Preset & { readonly name?: Phrase };

const because = (reason: Phrase): { reason: string; phrase: Phrase } => ({
  reason: english.render(reason),
  phrase: reason,
});
const unverifiable = (reason: Phrase): Verification => ({
  verdict: 'unverifiable',
  ...because(reason),
});
const nameOf = ({ id, name }: NamedPreset): Value =>
  name ?? (id === RECORDED ? phrase('verify.recordedSettings') : id);

/** Recounts by the rule that the election names, and compares with its `selected` column. */
export async function verify(
  election: Election,
  request: VerifyRequest = {},
): Promise<Verification> {
  const { settings: given = {}, ...controls } = request;
  const official = officialWinners(election);
  const own = writtenSettings(settingsOfPot(given, potNameIn(election.meta), request), request);
  requireSettled(election, given, own);
  const preset = presetFor(election, own);
  if (official === undefined) {
    if (!election.projects.some(({ attributes }) => attributes.selected?.trim()))
      return unverifiable(phrase('verify.noResult'));
    // A column of zeros is a result only where the rule funds nothing.
    const none = preset && (await verifyBy(election, [], preset, controls));
    return none?.verdict === 'matches' ? none : unverifiable(phrase('verify.noneMarked'));
  }
  const { rule } = election.meta;
  if (preset === undefined)
    return unverifiable(
      rule ? phrase('verify.unknownRule', { rule: quote(rule) }) : phrase('verify.noRule'),
    );
  const recount = await verifyBy(election, official, preset, controls);
  const lacksGroups = preset.id.startsWith(EXCLUSIVE.id) && preset.settings.exclusive === undefined;
  const passed =
    lacksGroups &&
    recount.verdict === 'differs' &&
    (await passedOver(election, official, recount.settings));
  if (!passed) return recount;
  return unverifiable(
    phrase('verify.passedOver', { rule: EXCLUSIVE.id, passed: passed.map(quote).join(', ') }),
  );
}

/** The file's own settings under those given, unless those name a rule of their own. */
function presetFor(election: Election, given: SettingsInput): NamedPreset | undefined {
  const stated = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== undefined),
  );
  const { preset = 'file', ...options } = stated;
  const own = presetOf(election);
  const isOwn =
    preset === 'file' && (options.rule === undefined || options.rule === own?.settings.rule);
  if (isOwn && Object.keys(options).length === 0) return own;
  if (isOwn)
    return (
      own && {
        id: own.id,
        name: phrase('verify.withGivenSettings', { rule: nameOf(own) }),
        settings: { ...own.settings, ...options },
      }
    );
  const named = preset === 'file' ? {} : { preset };
  return {
    id: 'given',
    name: phrase('verify.givenSettings'),
    settings: { ...(own?.id !== RECORDED && restrictionsIn(election)), ...named, ...options },
  };
}

/**
 * The losers that fitted when their turn came, if exclusive groups could explain the official result:
 * it is within the budget, and a winner came before each of them.
 */
async function passedOver(
  given: Election,
  official: readonly string[],
  settings: Settings,
): Promise<string[] | undefined> {
  const { election, options } = await asCounted(given, { settings });
  const contest = prepareContest(election, options);
  const ids = idsOf(contest, [...contest.costs.keys()]);
  const isWinner = (project: number): number => Number(official.includes(ids[project]));
  const scoreOf = (project: number): bigint => contest.profile.supporters[project].score;
  const order = contest.candidates.toSorted(
    (a, b) => compareIntegers(scoreOf(b), scoreOf(a)) || isWinner(b) - isWinner(a),
  );
  const passed: string[] = [];
  let [left, winners] = [contest.budget, 0];
  for (const project of order) {
    if (isWinner(project)) [left, winners] = [left - contest.costs[project], winners + 1];
    else if (contest.costs[project] > left) continue;
    else if (winners === 0) return undefined;
    else passed.push(ids[project]);
  }
  return left >= 0n && winners === official.length && passed.length > 0 ? passed : undefined;
}

async function verifyBy(
  election: Election,
  official: readonly string[],
  preset: Preset,
  controls: Controls & RuleSource,
): Promise<Recount> {
  const whole = { ...preset, settings: { ...preset.settings, add1Start: 'whole' } };
  const first = await recountBy(election, official, preset, controls);
  if (!preset.id.startsWith('equalshares/add1') || preset.settings.add1Start) return first;
  // Pabulib's checker steps from the whole share. Either start without a tie goes before one with it.
  const from = (own: Recount, share: Phrase): Recount => ({
    ...own,
    ...because(phrase('verify.add1From', { reason: own.phrase, share })),
  });
  if (first.verdict === 'matches' && !first.byTieBreak)
    return from(first, phrase('verify.exactShare'));
  const second = await recountBy(election, official, whole, controls);
  if (second.verdict === 'matches' && !(second.byTieBreak && first.verdict === 'matches'))
    return from(second, phrase('verify.wholeShare'));
  return from(
    first,
    first.verdict === 'matches' ? phrase('verify.exactShare') : phrase('verify.eitherShare'),
  );
}

type Recount = Exclude<Verification, { verdict: 'unverifiable' }>;

async function recountBy(
  election: Election,
  official: readonly string[],
  preset: Preset,
  { rules, ...controls }: Controls & RuleSource,
): Promise<Recount> {
  const settings = resolveSettings(preset.settings, { election, rules });
  const procedure = procedureOf(settings, { rules });
  const rule = await loadCounter(settings, { rules });
  const reserved = reservedIn(election, settings);
  const isOfficial = (outcome: Outcome): boolean =>
    differences(election, official, outcome, settings).same;
  const report = (outcome: CountResult, reason: Phrase, byTieBreak = false): Recount => ({
    verdict: isOfficial(outcome) ? 'matches' : 'differs',
    ...because(reason),
    settings,
    winners: outcome.winners,
    cost: outcome.cost,
    funded: fundedIn(outcome).map(({ id }) => id),
    spent: outcome.totals.spent,
    onlyOfficial: differences(election, official, outcome, settings).onlyOfficial,
    onlyRecount: differences(election, official, outcome, settings).onlyCount,
    ...(outcome.reserve && { reserve: outcome.reserve }),
    byTieBreak,
    ties: outcome.ties,
  });

  const usual = await rule(election, controls);
  if (isOfficial(usual)) return report(usual, phrase('verify.matches', { rule: nameOf(preset) }));
  const differs = phrase('verify.differs', { rule: nameOf(preset) });
  // Where the settings state a tie-break, no other one counts.
  if (
    preset.id === RECORDED ||
    preset.settings.tieBreak !== undefined ||
    tiesBehind(usual).length === 0
  )
    return report(usual, differs);

  const others = election.projects
    .filter(({ id }) => !official.includes(id) && !reserved.includes(id))
    .sort((a, b) => b.cost.cmp(a.cost));
  const preferred = [...official, ...reserved, ...others.map(({ id }) => id)];
  let order: readonly string[] = preferred;
  const recount = async (next: readonly string[]): Promise<CountResult> =>
    rule(election, { ...controls, tieBreak: { order: (order = next) } });
  // If any tie-break makes most votes first match, so does this one: the official winners, then the costliest.
  const { outcome, exhausted } =
    procedure.traits.followsVotes && !procedure.caps && !procedure.exclusive
      ? { outcome: await recount(preferred), exhausted: true }
      : await searchTies(procedure, preferred, recount, isOfficial);
  if (outcome && isOfficial(outcome)) {
    const tieBreak = `order:${order.join(',')}`;
    return {
      ...report(outcome, phrase('verify.matchesByTie', { rule: nameOf(preset) }), true),
      tieBreak,
    };
  }
  const tried = exhausted ? phrase('verify.anyTies') : phrase('verify.tooManyTies');
  return report(usual, verbatim(joined([differs, tried], '')));
}
