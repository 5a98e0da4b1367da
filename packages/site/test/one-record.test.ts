// Every output of a count, against what its record says and against a plain reckoning from the ballots.
import { parseRegulation, RULES, writeRegulation } from '@pb/choices';
import { english, money, percent } from '@pb/language';
import {
  ballotOf,
  BALLOT_TYPES,
  createElection,
  Fraction,
  outcomeFromPlain,
  toMoney,
} from '@pb/model';
import { parsePabulib } from '@pb/pabulib-io';
import { renderReport, resultSheets } from '@pb/report';
import { forAll, smallElections } from '@pb/testing';
import {
  auditOutcome,
  compareRules,
  compileReportData,
  countVote,
  describeOutcome,
  electionUnder,
  followBallot,
  verify,
  writeResult,
} from '@pb/workflows';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { buildSite } from '../dist/index.js';

const META = {
  description: 'Town',
  country: 'Poland',
  unit: 'Town',
  instance: '1',
  date_begin: '2026',
  date_end: '2026',
};
const some = (...values) => fc.constantFrom(undefined, ...values);
const rare = (...values) =>
  fc.constantFrom(undefined, undefined, ...values.flatMap((own) => [undefined, own]));

function regulated(rule, ballotType) {
  const choiceOf = (key) =>
    rule.options.find((own) => own.key === key)?.choices.map(({ value }) => value) ?? [];
  const options = fc.record({
    utility: some(
      ...choiceOf('utility').filter((own) => own !== 'lexicographic' || ballotType === 'ordinal'),
    ),
    completion: some(...choiceOf('completion')),
    misfit: some(...choiceOf('misfit')),
    comparison: rule.options.some(({ key }) => key === 'comparison') ? rare(true) : some(),
    scoring: ballotType === 'ordinal' ? rare('borda', '3,1') : some(),
    tieBreak: rare('lot:7', 'higher-cost'),
    minScore: rare('2'),
    minSupporters: rare('2'),
    minVoterPart: rare('1/3'),
    minSupportForCost: rare('1/2'),
    exclusive: rare([['c1', 'c2']]),
    budget: rare('9.5'),
    withdraw: rare(['c2']),
    caps: some(['category:odd=6'], ['owner:Ann=5'], ['c1,c2=7']),
    secondPass: some(true),
    reserve: some('10%', '60%'),
    partial: some(true),
    limits: rare(['max_length=3']),
    beyondLimits: some('set-aside'),
    weights: rare('n'),
  });
  const elections = smallElections({ ballotTypes: [ballotType], maxProjects: 5, maxVoters: 6 })
    .filter(({ projects }) => projects.length > 2)
    .map((input) => ({
      ...input,
      projects: input.projects.map((own, k) => ({
        ...own,
        attributes: { category: k % 2 ? 'even' : 'odd', owner: k < 2 ? 'Ann' : 'secret' },
      })),
      // One ballot is valid under any limits.
      voters: [...input.voters, { ballot: [] }].map((own, k) => ({
        ...own,
        attributes: { n: String(1 + (k % 3)) },
      })),
    }));
  return fc.noBias(fc.tuple(elections, options, fc.boolean(), fc.boolean()));
}

const plain = (value) => JSON.parse(JSON.stringify(value));
const words = (html) => html.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
const cash = (amount) => english.render(money(amount));
const essence = ({ projects, totals, voters, ballots, budget, weights }) =>
  plain({
    totals,
    voters,
    ballots,
    budget,
    weights,
    projects: projects.map(({ status, granted }) => [status, granted]),
  });

/** A file in which a loser of this count has Pabulib's mark for other money. */
function withPrize(election, record) {
  const prize = record.projects.find(({ status }) => status === 'lost');
  const marked = parsePabulib(writeResult(election, record));
  const projects = marked.projects.map((own) =>
    own.id === prize?.id ? { ...own, attributes: { ...own.attributes, selected: '3' } } : own,
  );
  return { ...marked, projects };
}

const seen = new Set();

it.each(RULES.flatMap((rule) => BALLOT_TYPES.map((type) => [rule.id, type, rule])))(
  'under %s on %s ballots, each fact is the same wherever it stands',
  (_, ballotType, rule) =>
    forAll(
      regulated(rule, ballotType),
      async ([input, options, hasMeta, hasPrize]) => {
        const bytes = Buffer.from(writeRegulation({ rule: rule.id, ...options }));
        const { settings, ...stamp } = parseRegulation(bytes, 'regulation.json');
        const regulation = { ...stamp, overruled: [] };
        const recordOf = async (own) =>
          (await countVote({ pots: [{ election: own }] }, settings, { regulation })).pots[0];
        const fresh = createElection({ ...input, meta: hasMeta ? META : {} });
        const election = hasPrize ? withPrize(fresh, await recordOf(fresh)) : fresh;
        const record = await recordOf(election);
        const { projects, totals, voters, budget } = record;
        for (const { status } of projects) seen.add(status);

        const funded = projects
          .filter(({ status }) => !['lost', 'withdrawn'].includes(status))
          .map(({ id }) => id);
        const counted = await electionUnder(election, record.settings);
        const ballots = Array.from({ length: voters }, (_, voter) => ballotOf(counted, voter));
        const served = ballots.filter((own) =>
          own.some(({ project, points }) => points.sign > 0 && funded.includes(project)),
        ).length;
        const spent = record.cost.plus((record.reserve ?? record.partial)?.fromBudget ?? 0);
        const granted = projects.reduce((sum, own) => sum.plus(own.granted), toMoney(0));
        expect(plain(totals)).toMatchObject(
          plain({
            funded: funded.length,
            spent,
            unspent: budget.minus(spent),
            votersServed: served,
          }),
        );
        expect(String(granted)).toBe(
          String(spent.plus(totals.fromReserve).plus(totals.fromOutside)),
        );
        expect(describeOutcome(outcomeFromPlain(plain(record)))).toEqual(describeOutcome(record));

        const audit = await auditOutcome(election, { outcome: record });
        expect(plain(audit)).toMatchObject(
          plain({ funded, spent, axioms: { feasibility: { verdict: 'holds' } } }),
        );
        const { witness, explanation } = audit.axioms.exhaustiveness;
        if (witness) expect(explanation).toContain(cash(totals.unspent));
        if (witness) expect(funded).not.toContain(witness.projects[0]);
        const { outcomes } = await compareRules(election, settings);
        expect(plain(outcomes[0])).toMatchObject(
          plain({ funded, spent, votersWithNothing: voters - served }),
        );
        for (const own of outcomes)
          expect(own.normalisedUtility.compare(Fraction.ONE)).toBeLessThan(1);
        const mine = await followBallot(election, record, input.voters[0].ballot);
        for (const own of mine.ballot) expect(own.funded).toBe(funded.includes(own.project));

        const site = await buildSite(election, {
          settings,
          regulation: { ...regulation, bytes },
          version: '1',
          marginsOf: async () => [],
        });
        expect(essence(JSON.parse(site.get('result.json')))).toEqual(essence(record));
        expect(site.get('election.pb')).not.toContain('secret');
        for (const text of [writeResult(election, record), site.get('election.pb')]) {
          const stored = parsePabulib(text);
          for (const request of [{}, { settings }]) {
            const recount = await verify(stored, request);
            expect([recount.verdict, recount.funded.toSorted()]).toEqual([
              'matches',
              funded.toSorted(),
            ]);
          }
          expect(essence(await recordOf(stored))).toEqual(essence(record));
        }

        const data = await compileReportData(election, record, []);
        const lines = `Funded ${funded.length} of ${projects.length} projects Spent ${cash(spent)} of ${cash(budget)} Left ${cash(totals.unspent)} `;
        for (const html of [site.get('protocol.html'), site.get('method.html'), renderReport(data)])
          expect(words(html)).toContain(lines);
        const front = words(site.get('index.html'));
        expect(front).toContain(`${voters} resident`);
        expect(front).toContain(`Funded ${funded.length} of ${projects.length} projects`);
        expect(front).toContain(
          `Spent ${cash(spent)} of a budget of ${cash(budget)}; ${cash(totals.unspent)} left`,
        );
        expect(front).toContain(`served ${english.render(percent(Fraction.of(served, voters)))}`);
        expect(words(site.get('comparison.html'))).toMatch(
          new RegExp(
            `funded ${funded.length} [\\d ]+Spent ${cash(spent)} .* nothing ${voters - served} `,
          ),
        );
        const [header, ...rows] = resultSheets(data)[0].rows;
        projects.forEach(({ id, status, granted: own }, k) => {
          expect(rows[k].slice(header.indexOf('status')).map(String)).toEqual([
            status,
            String(own),
          ]);
          expect(words(site.get(`projects/${id}.html`)).includes('It lost')).toBe(
            status === 'lost',
          );
        });
      },
      12,
    ),
);

it('and those counts have projects of every status', () =>
  expect([...seen].sort()).toEqual([
    'funded',
    'lost',
    'outside',
    'partial',
    'reserve',
    'withdrawn',
  ]));
