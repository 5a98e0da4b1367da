// An election as Pabulib's checker wants it, and what had to change for that.
import { english } from '@pb/language';
import { ballotOf, type Election, toFraction } from '@pb/model';
import { quote, statesPoints } from '@pb/model/kit';
import { type Section, WITHDRAWN_COST } from '../format.js';
import { selectedMark } from '../official.js';
import { unambiguous } from '../text/numbers.js';
import { BLANK_BALLOTS } from '../write/notes.js';
import { submittedColumns } from './columns.js';
import { type Counted, settleLimits, settleMoney, settleRule } from './conditions.js';
import { SubmittedMeta } from './meta.js';
import { isWhole, type Remark, tightList } from './remarks.js';

export interface Submission {
  readonly tables: Record<Section, Iterable<string[]>>;
  readonly remarks: readonly Remark[];
}

export function submissionOf(election: Election): Submission {
  const { ballots, projects, voters, ballotType } = election;
  const remarks: Remark[] = [];
  const meta = new SubmittedMeta(election, remarks);
  const cast = Array.from({ length: voters.count }, (_, voter) => voter).filter(
    (voter) => ballots.offsets[voter + 1] > ballots.offsets[voter],
  );
  if (cast.length < voters.count) {
    meta.record(BLANK_BALLOTS, String(voters.count - cast.length));
    remarks.push({
      fault: english.say('pabulib.blankBallots', { count: voters.count - cast.length }),
      remedy:
        cast.length > 0 ? 'only their number is kept, in comment, where pb reads it' : undefined,
    });
  }
  meta.values.set('num_projects', String(projects.length)).set('num_votes', String(cast.length));
  meta.values.set('budget', unambiguous(election.budget.toFixed())).set('vote_type', ballotType);

  const stated = statedPoints(election, cast);
  const tallies = talliesOf(election, cast, stated);
  const hasScores =
    ballotType !== 'approval' &&
    ballotType !== 'choose-1' &&
    tallies.every(({ score }) => Number.isSafeInteger(score));
  settleLimits(election, meta, remarks);
  settleMoney(election, meta, remarks);
  // The checker ranks by the file's own columns, which may lack the score.
  const ranksByScore =
    hasScores &&
    (projects.some(({ attributes }) => 'score' in attributes) ||
      !projects.some(({ attributes }) => 'votes' in attributes) ||
      'count_settings' in election.meta);
  settleRule(
    election,
    meta,
    tallies.map((own) => ({ ...own, score: ranksByScore ? own.score : own.votes })),
  );

  const columns = projectColumns(election, remarks);
  const given = voters.columns.filter((name) => !(stated && name === 'points'));
  const attributes = submittedColumns(
    'VOTES',
    new Map(given.map((name) => [name, () => cast.map((voter) => voters.attribute(voter, name))])),
    remarks,
  );
  function* voteRows(): Generator<string[]> {
    const hasPoints = statesPoints(ballotType);
    yield ['voter_id', 'vote', ...(hasPoints || stated ? ['points'] : []), ...attributes.keys()];
    for (const [k, voter] of cast.entries()) {
      const ballot = ballotOf(election, voter);
      if (hasPoints) ballot.sort((a, b) => b.points.compare(a.points));
      const points = hasPoints
        ? [ballot.map((own) => own.points.toDecimal()).join()]
        : stated
          ? [stated[k]]
          : [];
      yield [
        voters.id(voter),
        ballot.map(({ project }) => project).join(),
        ...points,
        ...[...attributes.values()].map((cells) => cells[k]),
      ];
    }
  }
  const PROJECTS = [
    ['project_id', 'cost', 'votes', ...(ranksByScore ? ['score'] : []), 'name', ...columns.keys()],
    ...projects.map(({ id, name, cost, withdrawn }, k) => [
      id,
      withdrawn ? WITHDRAWN_COST : unambiguous(cost.toFixed()),
      String(tallies[k].votes),
      ...(ranksByScore ? [String(tallies[k].score)] : []),
      name?.trim() || id,
      ...[...columns.values()].map((cells) => cells[k]),
    ]),
  ];
  return { tables: { META: meta.rows(), PROJECTS, VOTES: voteRows() }, remarks };
}

/** A ranking's own column of points, if it has a whole number for each entry. */
function statedPoints(
  { ballotType, voters, ballots }: Election,
  cast: readonly number[],
): string[] | undefined {
  if (ballotType !== 'ordinal' || !voters.columns.includes('points')) return undefined;
  const lists = cast.map((voter) => tightList(voters.attribute(voter, 'points')));
  const fits = (list: string[], voter: number): boolean =>
    list.length === ballots.offsets[voter + 1] - ballots.offsets[voter] && list.every(isWhole);
  return lists.every((list, k) => fits(list.split(','), cast[k])) ? lists : undefined;
}

function talliesOf(
  { ballots, projects }: Election,
  cast: readonly number[],
  stated?: readonly string[],
): Counted[] {
  const tallies = projects.map((project) => ({
    cost: toFraction(project.withdrawn ? WITHDRAWN_COST : project.cost),
    votes: 0,
    score: 0,
    isSelected: selectedMark(project) === 1,
  }));
  // Points that are not whole spoil the score, which is then left out.
  const values = ballots.pointValues.map((own) => (own.denominator === 1n ? own.toNumber() : NaN));
  cast.forEach((voter, k) => {
    const points = stated?.[k].split(',').map(Number);
    for (let entry = ballots.offsets[voter]; entry < ballots.offsets[voter + 1]; entry++) {
      const tally = tallies[ballots.projects[entry]];
      tally.votes++;
      tally.score +=
        points?.[entry - ballots.offsets[voter]] ??
        (ballots.pointCodes ? values[ballots.pointCodes[entry]] : 1);
    }
  });
  return tallies;
}

function projectColumns({ projects }: Election, remarks: Remark[]): Map<string, string[]> {
  const names = new Set(projects.flatMap(({ attributes }) => Object.keys(attributes)));
  const cellsOf = (name: string) => (): string[] =>
    projects.map(({ attributes }) => attributes[name] ?? '');
  const given = new Map(
    [...names]
      .filter((name) => name !== 'votes' && name !== 'score')
      .map((name) => [name, cellsOf(name)]),
  );
  if (names.has('target') && !names.has('beneficiaries')) {
    given.set('beneficiaries', cellsOf('target')).delete('target');
    remarks.push({
      fault: 'PROJECTS has the column target',
      remedy: 'it is renamed to beneficiaries',
    });
  }
  if (cellsOf('selected')().some((cell) => cell.trim())) {
    const marks = projects.map(selectedMark);
    marks.forEach(
      (fault, project) =>
        typeof fault === 'object' && remarks.push({ fault: english.render(fault), project }),
    );
    given.set('selected', () => marks.map(String));
  }
  const nameless = projects.findIndex(({ name }) => !name?.trim());
  if (nameless >= 0 && (names.has('selected') || projects.some(({ name }) => name)))
    remarks.push({
      fault: `project ${quote(projects[nameless].id)} has no name`,
      remedy: 'its id stands for it',
      project: nameless,
    });
  const columns = submittedColumns('PROJECTS', given, remarks);
  const pair = ['latitude', 'longitude'].map((name) => columns.get(name) ?? []);
  projects.forEach(({ id }, project) => {
    if (Boolean(pair[0][project]) === Boolean(pair[1][project])) return;
    pair[0][project] = pair[1][project] = '';
    remarks.push({
      fault: `project ${quote(id)} has only one coordinate`,
      remedy: 'it is left out',
      project,
    });
  });
  return columns;
}
