import type { Money } from '@pb/model';
import { isFunded } from '@pb/model/internal';
import { sumMoney } from '@pb/model/kit';
import { termsOf } from '@pb/choices/internal';
import { withCountedBallots } from '../count/as-counted.js';
import { countPeople, shareIds } from './people.js';
import type { NamedPot } from './pot-settings.js';
import type { PotRecord, VoteTotals } from './record.js';

export type Account = Pick<VoteTotals, 'budget' | 'received' | 'spent' | 'passedOn' | 'left'>;

/** One pot's row in the table of a vote. */
export function accountOf({ budget, received, totals, passedOn }: PotRecord): Account {
  const none = sumMoney([]);
  return {
    budget: budget.minus(received ?? none),
    received: received ?? none,
    spent: totals.spent,
    passedOn: passedOn?.amount ?? none,
    left: totals.unspent.minus(passedOn?.amount ?? none),
  };
}

/** @param given The pots as they were read, and `pots` as they were counted. */
export function totalsOfVote(
  records: readonly PotRecord[],
  pots: readonly NamedPot[],
  given: readonly NamedPot[],
): VoteTotals {
  const money = (of: (record: PotRecord) => Money): Money => sumMoney(records.map(of));
  const account = (key: keyof Account): Money => money((record) => accountOf(record)[key]);
  const sum = (of: (record: PotRecord) => number): number =>
    records.reduce((all, record) => all + of(record), 0);
  const [first] = records;
  const people =
    records.length === 1
      ? { people: first.voters, peopleServed: first.totals.votersServed }
      : shareIds(given.map(({ election }) => election)) &&
        countPeople(
          pots.map(({ election }, k) => withCountedBallots(election, termsOf(records[k].settings))),
          records.map(({ projects }) => projects.map(isFunded)),
        );
  return {
    budget: account('budget'),
    received: account('received'),
    spent: account('spent'),
    passedOn: account('passedOn'),
    left: account('left'),
    fromReserve: money(({ totals }) => totals.fromReserve),
    fromOutside: money(({ totals }) => totals.fromOutside),
    currency: records.find(({ currency }) => currency)?.currency,
    projects: sum(({ projects }) => projects.length),
    funded: sum(({ totals }) => totals.funded),
    ballots: sum(({ voters }) => voters),
    ...people,
  };
}
