import type { AxiomId } from '@pb/axioms';
import { english } from '@pb/language';
import type { BallotInput } from '@pb/model';
import { locateSolver } from '@pb/solver';
import {
  auditOutcome,
  compareWith,
  explain,
  findMargins,
  followBallot,
  type Verification,
  verify,
  withMargins,
} from '@pb/workflows';
import { expose } from 'comlink';
import { describeError, render, speak, spoken } from '../language.js';
import type { CountView, Query, Source } from '../protocol.js';
import { viewOf } from './count-view.js';
import { download, site, template } from './downloads.js';
import { open } from './opening.js';
import { controls, counted, opened } from './session.js';
import solverUrl from 'highs/runtime?url';

locateSolver(solverUrl);

/** Functions that give a string give markup in which all users' text is escaped. */
const api = {
  listen(listener: (message: string) => void): void {
    // The rules report their progress in English.
    controls.onProgress = ({ message, fraction }) => {
      if (spoken() === english) listener(message);
      else if (fraction !== undefined) listener(render({ percent: (100 * fraction).toFixed(0) }));
    };
  },

  speak,
  open,

  async verify(
    source: Source,
    pot: number,
  ): Promise<{ verdict: Verification['verdict']; reason: string }> {
    const found = await verify((await opened(source)).vote.pots[pot].election, controls);
    return { verdict: found.verdict, reason: render(found.phrase) };
  },

  async count(query: Query): Promise<CountView> {
    return viewOf(await counted(query));
  },

  async project(query: Query, id: string, hasMargins: boolean): Promise<string> {
    const [{ projectSection }, { election, result }] = [
      await import('@pb/report'),
      await counted(query),
    ];
    const request = { ...controls, projects: [id] };
    const {
      projects: [own],
      notes,
    } = await explain(election, result, request);
    const told = hasMargins
      ? withMargins(election, own, (await findMargins(election, result, request))[0])
      : own;
    return projectSection(result, told, spoken(), notes).markup;
  },

  async round(query: Query, round: number): Promise<string> {
    const [{ roundSection }, { election, result }] = [
      await import('@pb/report'),
      await counted(query),
    ];
    const { rounds, notes } = await explain(election, result, {
      ...controls,
      projects: [result.winners[round - 1]],
    });
    return roundSection(result, rounds[round - 1], spoken(), notes).markup;
  },

  async share(query: Query, ballot: BallotInput): Promise<string> {
    const [{ shareSection }, { election, result }] = [
      await import('@pb/report'),
      await counted(query),
    ];
    return shareSection(result, await followBallot(election, result, ballot), spoken()).markup;
  },

  async compare(query: Query, others: readonly string[]): Promise<string> {
    const [{ comparisonSection }, { election, result }] = [
      await import('@pb/report'),
      await counted(query),
    ];
    return comparisonSection(
      result,
      await compareWith(election, result, { others, ...controls }),
      spoken(),
    ).markup;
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
      markup: auditSection(audit.axioms, spoken(), audit).markup,
      file: new File([JSON.stringify(audit)], 'audit.json'),
    };
  },

  download,
  site,
  template,
};

export type Api = typeof api;

/** Only an error's message reaches the page, so it is put into words here. */
const inWords = Object.entries(api as Record<string, (...inputs: unknown[]) => unknown>).map(
  ([name, work]) => [
    name,
    async (...inputs: unknown[]): Promise<unknown> => {
      try {
        return await work(...inputs);
      } catch (error) {
        throw new Error(describeError(error), { cause: error });
      }
    },
  ],
);

expose(Object.fromEntries(inWords));
