import type { Controls, Election, Money, Outcome, Tie } from '@pb/model';
import { quote } from '@pb/model/kit';
import { officialWinners } from '@pb/pabulib-io';
import { loadCounter } from './count.js';
import type { Settings } from './option-spec.js';
import type { Preset } from './presets.js';
import { presetOf, RECORDED } from './record.js';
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
      readonly onlyOfficial: readonly string[];
      readonly onlyRecount: readonly string[];
      /** Whether it takes another tie-break than the default to match. `ties` then shows which. */
      readonly byTieBreak: boolean;
      readonly ties: readonly Tie[];
    };

/** Recounts by the rule that the election names, and compares with its `selected` column. */
export async function verify(election: Election, controls: Controls = {}): Promise<Verification> {
  const official = officialWinners(election);
  const preset = presetOf(election);
  if (official === undefined) {
    if (!election.projects.some(({ attributes }) => attributes.selected?.trim()))
      return {
        verdict: 'unverifiable',
        reason: 'the file has no official result in a selected column',
      };
    // A column of zeros is a result only where the rule funds nothing.
    const none = preset && (await verifyBy(election, [], preset, controls));
    return none?.verdict === 'matches'
      ? none
      : {
          verdict: 'unverifiable',
          reason: 'no result is recorded: the selected column marks no project',
        };
  }
  if (preset === undefined) {
    const { rule } = election.meta;
    const reason = rule
      ? `its rule, ${quote(rule)}, cannot be recomputed`
      : 'the file names no rule';
    return { verdict: 'unverifiable', reason };
  }
  return verifyBy(election, official, preset, controls);
}

async function verifyBy(
  election: Election,
  official: readonly string[],
  preset: Preset,
  controls: Controls,
): Promise<Recount> {
  const whole = { ...preset, settings: { ...preset.settings, add1Start: 'whole' } };
  const first = await recountBy(election, official, preset, controls);
  if (preset.id === RECORDED || preset.settings.completion !== 'add1') return first;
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
  const settings = resolveSettings(preset.settings);
  const rule = await loadCounter(settings);
  const isOfficial = ({ winners }: Outcome): boolean =>
    winners.length === official.length && winners.every((id) => official.includes(id));
  const report = (outcome: Outcome, reason: string, byTieBreak = false): Recount => ({
    verdict: isOfficial(outcome) ? 'matches' : 'differs',
    reason,
    settings,
    winners: outcome.winners,
    cost: outcome.cost,
    onlyOfficial: official.filter((id) => !outcome.winners.includes(id)),
    onlyRecount: outcome.winners.filter((id) => !official.includes(id)),
    byTieBreak,
    ties: outcome.ties,
  });

  const usual = await rule(election, controls);
  if (isOfficial(usual))
    return report(usual, `a recount by ${preset.id} gives the official winners`);
  const differs = `a recount by ${preset.id} gives other winners`;
  // Recorded settings have their own tie-break, so no other one counts.
  if (preset.id === RECORDED || tiesBehind(usual).length === 0) return report(usual, differs);

  const others = election.projects
    .filter(({ id }) => !official.includes(id))
    .sort((a, b) => b.cost.cmp(a.cost));
  const preferred = [...official, ...others.map(({ id }) => id)];
  const recount = async (order: readonly string[]): Promise<Outcome> =>
    rule(election, { ...controls, tieBreak: { order } });
  // If any tie-break makes greedy match, so does this one: the official winners, then the costliest.
  const { outcome, exhausted } =
    settings.rule === 'greedy'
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
