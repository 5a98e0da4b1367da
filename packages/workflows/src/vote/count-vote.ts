import type { RegulationStamp, RuleSource, SettingsInput, TypedSettings } from '@pb/choices';
import { everyOption, termsOf } from '@pb/choices/internal';
import { inputError, optionError, type Phrase, phrase, phraseOf } from '@pb/language';
import { type Controls, type Election, OptionError, withMeta } from '@pb/model';
import { quote, requireElection, warnOfMisspelt } from '@pb/model/kit';
import { faultsAllowedIn, noteIn, potNameIn, withNotes } from '@pb/pabulib-io/internal';
import { electionFor } from '../count/as-counted.js';
import { count } from '../count/count.js';
import { JSON_FORMAT } from '../count/result.js';
import { standingOf } from '../count/standing.js';
import { officialSettings } from '../verify/official-settings.js';
import { requireAllPots, withRulesAcrossPots } from './across-pots.js';
import { requireOwnBudget } from './alone.js';
import { type SettledPot, withSettingsOfPots } from './pot-settings.js';
import { namesOf, type PotRecord, type Vote, type VoteRecord } from './record.js';
import { totalsOfVote } from './totals.js';
import { orderOfCounts, receiversOf, withReceived } from './transfers.js';
import { withChanges, withoutVoid } from './void.js';

export interface VoteRequest extends Controls, RuleSource {
  /** The regulation that the settings are from. */
  readonly regulation?: RegulationStamp;
  /** A pot for which the settings name no rule is counted by the one that its file names. */
  readonly byOwnRules?: boolean;
  /** The ids of voters whose ballots are set aside in every pot. The record says what that changes, and has none of them. */
  readonly voided?: readonly string[];
  readonly onWarning?: (warning: Phrase) => void;
}

export interface CountedVote {
  readonly record: VoteRecord;
  /** Each with the ballots, the budget and the settings under which it can be counted again by itself. */
  readonly pots: readonly SettledPot[];
}

/** Counts every pot of a vote, each after those that leave it their money. */
export async function countVote(
  vote: Vote,
  settings: TypedSettings = {},
  request: VoteRequest = {},
): Promise<VoteRecord> {
  return (await settleVote(vote, settings, request)).record;
}

/** The pots with their own settings, and with the ballots that the rules across pots leave them. */
export function potsUnder(
  vote: Vote,
  settings: TypedSettings,
  request: VoteRequest = {},
): readonly SettledPot[] {
  if (vote.pots.length === 0) throw inputError(phrase('pots.none'));
  for (const { election } of vote.pots) requireElection(election);
  warnOfMisspelt(
    settings,
    everyOption(request).map(({ key }) => key),
  );
  // Whatever takes a pot by itself later knows it by its META.
  const named = namesOf(vote.pots).map((name, k) => {
    const { election } = vote.pots[k];
    return {
      name,
      election:
        name === potNameIn(election.meta) ? election : withMeta(election, { subunit: name }),
    };
  });
  const pots = withoutVoid(withSettingsOfPots(named, settings, request), request.voided);
  return withRulesAcrossPots(pots, request.onWarning);
}

/** The same as `countVote`, with each pot as it was counted: that is the election to explain, audit or write. */
export async function settleVote(
  vote: Vote,
  settings: TypedSettings = {},
  request: VoteRequest = {},
): Promise<CountedVote> {
  const { regulation, byOwnRules, onProgress, signal, rules } = request;
  const given = potsUnder(vote, settings, request);
  const receivers = receiversOf(given);
  requireOneCurrency(given);
  if (given.length === 1) requireOwnBudget(given[0].election, given[0].name, settings);
  else if (given.some((pot) => pot.settings.leftoverTo !== undefined)) requireAllPots(given);

  const [pots, records] = [[...given], [] as PotRecord[]];
  for (const [done, k] of orderOfCounts(given, receivers).entries()) {
    const { name } = given[k];
    const from = [...given.keys()]
      .filter((sender) => receivers[sender] === k)
      .map((sender) => ({ pot: given[sender].name, amount: records[sender].totals.unspent }));
    const controls = { signal, rules, onProgress: given.length > 1 ? undefined : onProgress };
    if (given.length > 1) {
      const tell = (message: string): void =>
        onProgress?.({ message: `${name}: ${message}`, fraction: done / given.length });
      tell(`counting pot ${done + 1} of ${given.length}`);
      controls.onProgress = ({ message }) => tell(message);
    }
    try {
      const own = byOwnRules ? await underOwnRule(given[k], controls) : given[k].settings;
      const pot = withReceived({ ...given[k], settings: own }, from, given);
      const result = await count(pot.election, pot.settings, controls);
      const to = given[receivers[k]]?.name ?? termsOf(result.settings).leftoverTo;
      const passedOn =
        to === undefined ? result.passedOn : { pot: to, amount: result.totals.unspent };
      pots[k] = {
        ...pot,
        election: passedOn ? withNotes(pot.election, { budget_passed_on: passedOn }) : pot.election,
      };
      records[k] = {
        ...result,
        ...(passedOn && { passedOn }),
        pot: name,
        standing: standingOf(vote.pots[k].election, result, regulation, controls),
        ...historyOf(await electionFor(pot.election, termsOf(result.settings))),
      };
    } catch (error) {
      if (!(error instanceof OptionError) || given.length === 1) throw error;
      throw optionError(phrase('pots.inPot', { pot: quote(name), cause: phraseOf(error) }));
    }
  }
  const filed = vote.pots.map(({ election }, k) => ({ name: given[k].name, election }));
  const before =
    request.voided?.length &&
    (await countVote(vote, settings, { ...request, voided: [], onWarning: undefined }));
  return {
    pots,
    record: {
      format: JSON_FORMAT,
      regulation,
      pots: before ? records.map((own, k) => withChanges(own, before.pots[k])) : records,
      totals: totalsOfVote(records, pots, filed),
    },
  };
}

async function underOwnRule(
  { election, settings }: SettledPot,
  controls: Controls & RuleSource,
): Promise<SettingsInput> {
  const isOpen = settings.preset === 'file' || (settings.rule ?? settings.preset) === undefined;
  return isOpen ? { ...(await officialSettings(election, controls)), ...settings } : settings;
}

function historyOf(
  election: Election,
): Pick<PotRecord, 'ballotType' | 'allowed' | 'weights' | 'potVoters' | 'doubts' | 'channels'> {
  const [weights, applied] = [
    noteIn(election, 'weights_applied'),
    noteIn(election, 'pot_rules_applied'),
  ];
  const [doubts, channels] = [
    noteIn(election, 'open_doubts'),
    noteIn(election, 'ballots_by_table'),
  ];
  return {
    ballotType: election.ballotType,
    allowed: faultsAllowedIn(election),
    ...(weights && { weights }),
    ...(doubts && { doubts }),
    ...(channels && { channels }),
    ...(applied && { potVoters: applied.voters }),
  };
}

function requireOneCurrency(pots: readonly SettledPot[]): void {
  const currencies = new Set(
    pots.flatMap(({ election }) => election.meta.currency?.trim().toUpperCase() || []),
  );
  if (currencies.size > 1)
    throw inputError(phrase('pots.currencies', { currencies: [...currencies].join(', ') }));
}
