import type { AxiomId } from '@pb/axioms';
import { auditOutcome, compareWith, describeOutcome, unappliedKeys, verify } from '@pb/catalog';
import { Fraction, projectIndex, toFraction } from '@pb/model';
import {
  counted as countedAs,
  countPreferences,
  formatMoney,
  formatNumber,
  formatPercent,
} from '@pb/model/kit';
import { locateSolver } from '@pb/solver';
import { expose } from 'comlink';
import solverUrl from 'highs/runtime?url';
import type { CountView, Query, Source } from '../protocol.js';
import { download, template } from './downloads.js';
import { open } from './opening.js';
import { controls, counted, explained, opened } from './session.js';

locateSolver(solverUrl);

/** Functions that give a string give markup in which all users' text is escaped. */
const api = {
  listen(listener: (message: string) => void): void {
    controls.onProgress = ({ message }) => listener(message);
  },

  open,

  async verify(source: Source): Promise<{ verdict: string; reason: string }> {
    const { verdict, reason } = await verify((await opened(source)).election, controls);
    return { verdict, reason };
  },

  async count(query: Query): Promise<CountView> {
    const { election, result } = await counted(query);
    const { winners, projects, cost, budget, left, currency, voters } = result;
    const served = countPreferences(election, winners, []).preferFirst;
    const part = budget.eq(0) ? Fraction.ZERO : toFraction(cost).dividedBy(toFraction(budget));
    return {
      cards: [
        {
          label: 'Funded',
          text: formatNumber(winners.length),
          note: `of ${countedAs(projects.length, 'project')}${result.reserve ? ', and one with the reserve' : result.partial ? ', and one partly' : ''}`,
        },
        {
          label: 'Spent',
          text: formatMoney(cost, currency),
          note: `${formatPercent(part)}; ${formatMoney(left, currency)} left`,
        },
        {
          label: 'Voters served',
          text: formatPercent(Fraction.of(served, voters)),
          note: 'get a project they voted for',
        },
      ],
      notes: describeOutcome(result).filter(
        ({ label }) => !['Funded', 'Spent', 'Left'].includes(label),
      ),
      projects: projects.map(({ id, name, cost: price, votes, score, round }) => ({
        ...{ id, name, votes, round },
        cost: price.toNumber(),
        funding:
          id === result.reserve?.project
            ? 'reserve'
            : id === result.partial?.project
              ? 'partial'
              : undefined,
        costText: formatMoney(price, currency),
        score: toFraction(score).toNumber(),
      })),
      rounds: winners.length,
      warnings: unappliedKeys(election, result.settings),
    };
  },

  async project(query: Query, id: string): Promise<string> {
    const [{ projectSection }, { election, result }] = [
      await import('@pb/report'),
      await counted(query),
    ];
    return projectSection(result, (await explained(query)).projects[projectIndex(election, id)])
      .markup;
  },

  async round(query: Query, round: number): Promise<string> {
    const [{ roundSection }, { result }] = [await import('@pb/report'), await counted(query)];
    return roundSection(result, (await explained(query)).rounds[round - 1]).markup;
  },

  async compare(query: Query, others: readonly string[]): Promise<string> {
    const [{ comparisonSection }, { election, result }] = [
      await import('@pb/report'),
      await counted(query),
    ];
    return comparisonSection(result, await compareWith(election, result, { others, ...controls }))
      .markup;
  },

  async audit(
    query: Query,
    isOfficial: boolean,
    axioms: readonly AxiomId[],
  ): Promise<{ markup: string; file: File }> {
    const [{ auditSection }, { election, result }] = [
      await import('@pb/report'),
      await counted(query),
    ];
    const audit = await auditOutcome(election, {
      outcome: isOfficial ? 'official' : result,
      settings: result.settings,
      axioms,
      ...controls,
    });
    return {
      markup: auditSection(audit.axioms).markup,
      file: new File([JSON.stringify(audit)], 'audit.json'),
    };
  },

  download,
  template,
};

export type Api = typeof api;

expose(api);
