import { optionError, phrase } from '@pb/language';
import type { Election } from '@pb/model';
import type { BallotRules, ReadOptions } from '@pb/pabulib-io';
import { withNotes, withSetAside } from '@pb/pabulib-io/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { Tables } from '../read/tables.js';
import { electionOf } from './assemble.js';
import { warnOfPots } from './checks/pots.js';
import { Findings } from './findings.js';
import { isOwnMeta, type MetaOptions } from './meta.js';
import { settleMoney } from './money.js';
import { readBallotRows, readProjectRows } from './read-rows.js';
import type { Reconciliation } from './reconciliation.js';

export interface ApplyOptions
  extends MetaOptions, BallotRules, Pick<ReadOptions, 'decimalMark' | 'allow' | 'onWarning'> {
  /** Refuses tables that leave a doubt open. */
  readonly strict?: boolean;
  /** The number of ballots that the platform states. Another one is an open doubt. */
  readonly expectedVoters?: number;
}

export interface Imported {
  readonly election: Election;
  readonly reconciliation: Reconciliation;
}

/** Reads every row as the mapping says. A `TablesError` lists all rows and columns that are wrong. */
export function applyMapping(
  tables: Tables,
  mapping: Mapping,
  options: ApplyOptions = {},
): Imported {
  if (mapping.hasPots) throw optionError(phrase('table.isSeveralPots'));
  const findings = new Findings(options);
  const opened = readProjectRows(tables, mapping, options, findings);
  const { meta, ofKind } = opened;
  const [budget, isOwn] = [meta.get('budget'), isOwnMeta(meta)];
  if (budget === undefined) findings.error('budget', phrase('table.noBudget'));
  const { costs, budgets } = settleMoney(
    ofKind('projects')[0],
    opened.projects,
    budget ? [budget] : [],
    meta,
    findings,
  );
  if (budget) meta.set('budget', { ...budget, text: budgets[0] });
  const projects = opened.projects.map((project, k) => ({ ...project, cost: costs[k] }));

  const {
    groups: [ballots, other],
    reconciliation,
  } = readBallotRows(opened, projects, findings);
  if (other) findings.error('vote-type', phrase('table.typesDiffer'));
  const votes = ballots.finish();
  if (mapping.hasPots === undefined && !isOwn) warnOfPots(opened, votes.ballots, findings);
  findings.settle();
  const election = electionOf(
    meta,
    projects,
    votes,
    (voter) => ballots.voters.placeOf(voter),
    options,
  );
  const byTable = ballots.voters.byTable();
  const joined = byTable ? withNotes(election, { ballots_by_table: byTable }) : election;
  const uncounted = ballots.uncounted.map(({ reason, ballots: count }) => [reason, count] as const);
  return {
    election: findings.recordedIn(withSetAside(joined, uncounted)),
    reconciliation,
  };
}
