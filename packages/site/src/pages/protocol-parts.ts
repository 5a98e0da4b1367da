// What a protocol says of one pot's ballots, losers and ties.
import { describeLimits, limitsIn, procedureOf } from '@pb/choices/internal';
import { figure, joined, type Phrase, phrase, projectName, type Value } from '@pb/language';
import { isFunded } from '@pb/model/internal';
import { supportColumns } from '@pb/report/internal';
import { type Content, facts, type Html, markup, nameOf, projectOf, table } from '@pb/report/kit';
import { describeTies, type ProjectResult } from '@pb/workflows';
import type { Publication } from '../publication.js';

/** More values of `voting_method` than these are no channels, and could point to voters. */
const MOST_CHANNELS = 6;

function channelsOf({ election: { voters }, result }: Publication): [string, number][] {
  if (result.channels) return Object.entries(result.channels);
  const counts = new Map<string, number>();
  for (let voter = 0; voters.columns.includes('voting_method') && voter < voters.count; voter++) {
    const method = voters.attribute(voter, 'voting_method').trim() || '–';
    counts.set(method, (counts.get(method) ?? 0) + 1);
  }
  return counts.size > 1 && counts.size <= MOST_CHANNELS ? [...counts] : [];
}

/** The loser that the fewest further voters would have made a winner. */
function closestCall({ margins }: Publication): { project: string; voters: number } | undefined {
  return margins
    .flatMap(({ project, toWin }) =>
      typeof toWin?.newVoters === 'number' ? { project, voters: toWin.newVoters } : [],
    )
    .sort((a, b) => a.voters - b.voters)[0];
}

/**
 * Whether it is proved that no further so many ballots could change who gets money. Under most votes first
 * that holds if no loser can pass a winner or be passed by one, and the first loser stays the first.
 */
function isBeyondReach({ election, result, rules }: Publication, ballots: number): boolean {
  const procedure = procedureOf(result.settings, { rules });
  const { traits, minScore, minSupporters, minVoterPart, minSupportForCost, secondPass } =
    procedure;
  if (!traits.followsVotes || election.ballots.pointCodes || secondPass || minScore?.sign)
    return false;
  if ((minSupporters ?? minVoterPart ?? minSupportForCost) !== undefined) return false;
  const open = result.projects.filter(({ withdrawn }) => !withdrawn);
  const [won, lost] = [true, false].map((wanted) =>
    open.filter(({ round }) => (round !== undefined) === wanted),
  );
  const [first, ...rest] = lost.toSorted((a, b) => b.votes - a.votes);
  const areApart = (a: ProjectResult, b: ProjectResult): boolean =>
    Math.abs(a.votes - b.votes) > ballots;
  const goesOn =
    rest.some(({ cost }) => cost.lte(result.left)) || (procedure.reserve ?? procedure.partial);
  const isPlain = !procedure.caps?.length && !procedure.exclusive?.length;
  return (
    lost.every((loser) => won.every((winner) => areApart(loser, winner))) &&
    lost.every(({ votes, cost }) => votes > 0 || (cost.gt(result.left) && !goesOn)) &&
    (!goesOn ||
      (isPlain && first.cost.lte(result.budget) && rest.every((loser) => areApart(first, loser))))
  );
}

/** The limits of a ballot, its channels, the closest call, and whether the ballots that were set aside could have mattered. */
export function ballotFacts(pot: Publication): Content {
  const { election, result, language } = pot;
  const [limits, channels, call] = [
    describeLimits(limitsIn(election.meta)),
    channelsOf(pot),
    closestCall(pot),
  ];
  const aside = result.ballots.cast - result.ballots.valid;
  const closest = call && {
    project: projectName(projectOf(result, call.project)),
    voters: call.voters,
  };
  const mattered = (): Phrase =>
    closest && closest.voters <= aside
      ? phrase('protocol.mattered.yes', { aside, ...closest })
      : phrase(isBeyondReach(pot, aside) ? 'protocol.mattered.no' : 'protocol.mattered.open', {
          aside,
        });
  const lines: [Phrase, Value][] = [
    [
      phrase('protocol.limits'),
      limits.length > 0 ? joined(limits, '; ') : phrase('protocol.noLimits'),
    ],
    [
      phrase('protocol.channels'),
      channels.length > 0 &&
        joined(
          channels.map(([name, count]) => joined([name, figure(count)], ': ')),
          '; ',
        ),
    ],
    [phrase('protocol.closest'), closest && phrase('protocol.closest.text', closest)],
    [phrase('protocol.mattered'), aside > 0 && mattered()],
  ];
  return facts(
    lines.flatMap(([label, text]) =>
      text ? { label: language.render(label), text: language.render(text) } : [],
    ),
  );
}

/** All projects that get no money, by their support. */
export function losersTable({ result, explanation, language }: Publication): Content {
  const { say } = language;
  const reasons = new Map(explanation.projects.map(({ project, reason }) => [project, reason]));
  const losers = result.projects
    .filter((own) => !isFunded(own))
    .sort((a, b) => Number(b.score) - Number(a.score) || b.votes - a.votes);
  return (
    losers.length > 0 &&
    table<ProjectResult>(
      say('protocol.losers'),
      [
        { title: say('column.project'), cell: ({ id }) => nameOf(result, id, language) },
        {
          title: say('protocol.fate'),
          cell: ({ id }) =>
            markup`<span class="fate">${say('protocol.fate.text', { reason: reasons.get(id)?.replaceAll('-', '_') ?? 'other' })}</span>`,
        },
        ...supportColumns(result, language),
      ],
      losers,
    )
  );
}

export function tiesOf({ election, result, language: { say, render } }: Publication): Html {
  const ties = describeTies(election, result);
  return ties.length > 0
    ? markup`<ul>${ties.map((tie) => markup`<li>${render(tie)}</li>`)}</ul>`
    : markup`<p>${say('protocol.noTies')}</p>`;
}
