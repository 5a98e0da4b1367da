import type { Controls, Election, Money, Outcome, Tie } from '@pb/model';
import { compareIntegers, idsOf, prepareContest, quote } from '@pb/model/kit';
import { officialWinners } from '@pb/pabulib-io';
import { selectedMark } from '@pb/pabulib-io/kit';
import { asCounted } from './as-counted.js';
import { loadCounter } from './count.js';
import type { Settings, SettingsInput } from './option-spec.js';
import type { Preset } from './presets.js';
import { EXCLUSIVE, presetOf, RECORDED, restrictionsIn } from './record.js';
import { resolveSettings } from './settings.js';
import { searchTies, tiesBehind } from './tie-search.js';

export type Verification =
  | { readonly verdict: 'unverifiable'; readonly reason: string }
  | {
      readonly verdict: 'matches' | 'differs';
      /** The verdict in a sentence. */
      readonly reason: string;
      readonly settings: Settings;
      /** The recount's winners and their cost. */
      readonly winners: readonly string[];
      readonly cost: Money;
      readonly reserve?: Outcome['reserve'];
      readonly onlyOfficial: readonly string[];
      readonly onlyRecount: readonly string[];
      /** Whether it takes another tie-break than the default to match. `ties` then shows which. */
      readonly byTieBreak: boolean;
      readonly ties: readonly Tie[];
    };

export interface VerifyRequest extends Controls {
  /** For a file whose `rule` does not say enough. They overrule what it does say. */
  readonly settings?: SettingsInput;
}

const unverifiable = (reason: string): Verification => ({ verdict: 'unverifiable', reason });

/** Recounts by the rule that the election names, and compares with its `selected` column. */
export async function verify(
  election: Election,
  request: VerifyRequest = {},
): Promise<Verification> {
  const { settings: given = {}, ...controls } = request;
  const official = officialWinners(election);
  const preset = presetFor(election, given);
  if (official === undefined) {
    if (!election.projects.some(({ attributes }) => attributes.selected?.trim()))
      return unverifiable('the file has no official result in a selected column');
    // A column of zeros is a result only where the rule funds nothing.
    const none = preset && (await verifyBy(election, [], preset, controls));
    return none?.verdict === 'matches'
      ? none
      : unverifiable('no result is recorded: the selected column marks no project');
  }
  const { rule } = election.meta;
  if (preset === undefined)
    return unverifiable(
      rule ? `its rule, ${quote(rule)}, cannot be recomputed` : 'the file names no rule',
    );
  const recount = await verifyBy(election, official, preset, controls);
  const lacksGroups = preset.id.startsWith(EXCLUSIVE.id) && preset.settings.exclusive === undefined;
  const passed =
    lacksGroups &&
    recount.verdict === 'differs' &&
    (await passedOver(election, official, recount.settings));
  if (!passed) return recount;
  return unverifiable(
    `${EXCLUSIVE.id} passed over ${passed.map(quote).join(', ')}, and the file does not say which winners exclude them; give each group with --exclusive`,
  );
}

/** The file's own settings under those given, unless those name a rule of their own. */
function presetFor(election: Election, given: SettingsInput): Preset | undefined {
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
      own && { id: `${own.id} and the given settings`, settings: { ...own.settings, ...options } }
    );
  const named = preset === 'file' ? {} : { preset };
  return {
    id: 'the given settings',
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
  const { election, options } = await asCounted(given, settings);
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
  controls: Controls,
): Promise<Recount> {
  const whole = { ...preset, settings: { ...preset.settings, add1Start: 'whole' } };
  const first = await recountBy(election, official, preset, controls);
  if (!preset.id.startsWith('equalshares/add1') || preset.settings.add1Start) return first;
  // Pabulib's checker steps from the whole share. Either start without a tie goes before one with it.
  const from = (own: Recount, share: string): Recount => ({
    ...own,
    reason: `${own.reason}, with Add1 from the ${share}`,
  });
  if (first.verdict === 'matches' && !first.byTieBreak) return from(first, 'exact share');
  const second = await recountBy(election, official, whole, controls);
  if (second.verdict === 'matches' && !(second.byTieBreak && first.verdict === 'matches'))
    return from(second, 'whole share');
  return from(
    first,
    first.verdict === 'matches' ? 'exact share' : 'exact share or from the whole one',
  );
}

type Recount = Exclude<Verification, { verdict: 'unverifiable' }>;

async function recountBy(
  election: Election,
  official: readonly string[],
  preset: Preset,
  controls: Controls,
): Promise<Recount> {
  const settings = resolveSettings(preset.settings, { election });
  const rule = await loadCounter(settings);
  // The mark 2 is for a reserve. Where the settings have none, it is money from outside, like the mark 3.
  const reserved = election.projects
    .filter((project) => settings.reserve !== undefined && selectedMark(project) === 2)
    .map(({ id }) => id);
  const lacking = (own: readonly string[], other: readonly string[]): string[] =>
    own.filter((id) => !other.includes(id));
  const differences = ({
    winners,
    reserve,
  }: Outcome): Record<'onlyOfficial' | 'onlyRecount', string[]> => {
    const completed = reserve ? [reserve.project] : [];
    return {
      onlyOfficial: [...lacking(official, winners), ...lacking(reserved, completed)],
      onlyRecount: [...lacking(winners, official), ...lacking(completed, reserved)],
    };
  };
  const isOfficial = (outcome: Outcome): boolean =>
    Object.values(differences(outcome)).flat().length === 0;
  const report = (outcome: Outcome, reason: string, byTieBreak = false): Recount => ({
    verdict: isOfficial(outcome) ? 'matches' : 'differs',
    reason,
    settings,
    winners: outcome.winners,
    cost: outcome.cost,
    ...differences(outcome),
    ...(outcome.reserve && { reserve: outcome.reserve }),
    byTieBreak,
    ties: outcome.ties,
  });

  const usual = await rule(election, controls);
  if (isOfficial(usual))
    return report(usual, `a recount by ${preset.id} gives the official winners`);
  const differs = `a recount by ${preset.id} gives other winners`;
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
  const recount = async (order: readonly string[]): Promise<Outcome> =>
    rule(election, { ...controls, tieBreak: { order } });
  // If any tie-break makes greedy match, so does this one: the official winners, then the costliest.
  const { outcome, exhausted } =
    settings.rule === 'greedy' && !settings.caps && !settings.exclusive
      ? { outcome: await recount(preferred), exhausted: true }
      : await searchTies(preferred, recount, isOfficial);
  if (outcome && isOfficial(outcome)) {
    return report(
      outcome,
      `a recount by ${preset.id} gives the official winners if a tie is broken another way`,
      true,
    );
  }
  const tried = exhausted
    ? ', however its ties are broken'
    : '; there are too many ways to break its ties to try them all';
  return report(usual, differs + tried);
}
