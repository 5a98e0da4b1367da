import type { SettingsInput } from '@pb/choices';
import { type Election, type Outcome, projectIndex } from '@pb/model';
import { type Awards, type Funding, fundingOf, isFunded } from '@pb/model/internal';
import { officialWinners } from '@pb/pabulib-io';
import { selectedMark } from '@pb/pabulib-io/kit';

export interface OfficialComparison {
  readonly same: boolean;
  /** The projects that only the official result funds, and those that only the count does. */
  readonly onlyOfficial: readonly string[];
  readonly onlyCount: readonly string[];
}

/** Undefined if the election records no result that can be read. */
export function compareWithOfficial(
  election: Election,
  { winners, reserve }: Pick<Outcome, 'winners' | 'reserve'>,
  settings: SettingsInput = {},
): OfficialComparison | undefined {
  if (election.projects.some((project) => typeof selectedMark(project) === 'object'))
    return undefined;
  const official = officialWinners(election);
  return official && differences(election, official, { winners, reserve }, settings);
}

/** The mark 2 is for a reserve. Where the settings have none, it is money from outside, like the mark 3. */
export function reservedIn({ projects }: Election, settings: SettingsInput): string[] {
  return projects
    .filter((project) => settings.reserve !== undefined && selectedMark(project) === 2)
    .map(({ id }) => id);
}

/**
 * Of the projects that an outcome gives nothing, those that other money pays for.
 *
 * @param isOfficial Whether it has the official winners, so that the marks 2 and 3 hold for it.
 * @param named Further ones.
 */
export function paidFromOutside(
  election: Election,
  outcome: Awards,
  isOfficial = true,
  named: readonly string[] = [],
): string[] {
  const funding = fundingOf(election.projects, outcome);
  const places = named.map((id) => projectIndex(election, id));
  return election.projects
    .filter(
      (project, k) =>
        funding[k].status === 'lost' &&
        (places.includes(k) || (isOfficial && [2, 3].includes(selectedMark(project) as number))),
    )
    .map(({ id }) => id);
}

export function differences(
  election: Election,
  official: readonly string[],
  { winners, reserve }: Pick<Outcome, 'winners' | 'reserve'>,
  settings: SettingsInput,
): OfficialComparison {
  const lacking = (own: readonly string[], other: readonly string[]): string[] =>
    own.filter((id) => !other.includes(id));
  const [reserved, completed] = [reservedIn(election, settings), reserve ? [reserve.project] : []];
  const onlyOfficial = [...lacking(official, winners), ...lacking(reserved, completed)];
  const onlyCount = [...lacking(winners, official), ...lacking(completed, reserved)];
  return { same: onlyOfficial.length + onlyCount.length === 0, onlyOfficial, onlyCount };
}

/** Whether the official result funds a project, given whether the count does. */
export function isOfficialWinner(
  { onlyOfficial, onlyCount }: OfficialComparison,
  id: string,
  wins: boolean,
): boolean {
  return onlyOfficial.includes(id) || (wins && !onlyCount.includes(id));
}

/** Whether the official result marks a project as funded. Undefined if there is none. */
export function isOfficiallyFunded(
  official: OfficialComparison | undefined,
  { id, status }: Funding & { readonly id: string },
): boolean | undefined {
  return official && isOfficialWinner(official, id, isFunded({ status }) && status !== 'partial');
}
