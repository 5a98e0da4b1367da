import type { RegulationStamp, RuleSource } from '@pb/choices';
import { type Language, phrase, type Value } from '@pb/language';
import type { Election, Project } from '@pb/model';
import { sha256Of } from '@pb/model/kit';
import { type Html, markup, officialTag, projectOf } from '@pb/report/kit';
import { statusTag } from '@pb/report/internal';
import type {
  DecidedTie,
  Margins,
  PotRecord,
  ReportData,
  Standing,
  VoteRecord,
} from '@pb/workflows';
import { metaOf } from '@pb/workflows/internal';
import type { Boundaries } from './map/boundaries.js';
import type { Tiles } from './map/tiles.js';
import type { ToolSetting } from './outside-tool.js';

/** What all pages of a site share, in one language. */
export interface Site extends RuleSource {
  readonly title: string;
  /** For the head of each page. */
  readonly town: string;
  readonly standing?: Standing;
  readonly language: Language;
  /** The first is the default. */
  readonly languages: readonly Language[];
  readonly hasBallots: boolean;
  readonly regulation?: RegulationStamp;
  readonly version: string;
  /** The day of the count, as in ISO 8601. */
  readonly date: string;
  readonly boundaries?: Boundaries;
  readonly tiles?: Tiles;
}

/** All that the pages say of one pot. */
export interface Publication extends Site, Omit<ReportData, 'language'> {
  readonly election: Election;
  readonly result: Omit<PotRecord, 'ties'> & { readonly ties: readonly DecidedTie[] };
  readonly margins: readonly Margins[];
  /** Where its pages and files are, as `pots/north/`. It is empty if the vote has no other pot. */
  readonly folder: string;
  /** The file names of the projects' pages, by id. */
  readonly slugs: ReadonlyMap<string, string>;
  /** The SHA-256 of `election.pb`, whether that is published or not. */
  readonly sha256: string;
  /** The settings with which the tool of equalshares.net funds the same projects, if there are any. */
  readonly outsideTool?: readonly ToolSetting[];
}

/** All that the pages say of a vote with several pots. */
export interface VotePublication extends Site {
  readonly record: VoteRecord;
  readonly pots: readonly Publication[];
  /** Every step of the count. */
  readonly method: readonly string[];
}

export function votingDates(election: Election): Value {
  const [from, to] = ['date_begin', 'date_end'].map((key) => metaOf(election, key));
  return from && to && from !== to
    ? phrase('range', { from: { date: from }, to: { date: to } })
    : (from ?? to) && { date: from ?? to ?? '' };
}

export function townOf(election: Election): string {
  return [metaOf(election, 'unit'), metaOf(election, 'subunit') ?? metaOf(election, 'district')]
    .filter(Boolean)
    .join(', ');
}

export function districtOf({ attributes }: Project): string {
  return (attributes.district ?? attributes.neighborhood ?? '').trim();
}

export function categoriesOf({ attributes: { category = '' } }: Project): string[] {
  return category
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
}

/** Names that every file system takes and tells apart. An id that is not one keeps what it can, and gets a hash. */
export function slugsOf({ projects }: Election): Map<string, string> {
  const uses = new Map<string, number>();
  for (const { id } of projects) uses.set(id.toLowerCase(), (uses.get(id.toLowerCase()) ?? 0) + 1);
  const isPlain = (id: string): boolean =>
    /^[a-z\d][a-z\d-]{0,59}$/i.test(id) &&
    !/^(con|prn|aux|nul|(com|lpt)\d|index)$/i.test(id) &&
    uses.get(id.toLowerCase()) === 1;
  return new Map(
    projects.map(({ id }) => [
      id,
      isPlain(id)
        ? id
        : `${id
            .normalize('NFD')
            .replace(/\p{M}/gu, '')
            .replace(/[^a-z\d]+/gi, '-')
            .replace(/^-/, '')
            .slice(0, 40)}_${sha256Of(id).slice(0, 12)}`,
    ]),
  );
}

/** Within its language's folder. */
export function projectPath({ folder, slugs }: Publication, id: string): string {
  return `${folder}projects/${slugs.get(id)}.html`;
}

export function projectTags({ result, language }: Publication, id: string): Html {
  return markup`${statusTag(projectOf(result, id).status, language)}${officialTag(result, id, language)}`;
}
