// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- tsup sees only what is referenced.
/// <reference path="./text.d.ts" />
import { presetOf, type RegulationStamp, type SettingsInput } from '@pb/choices';
import { withSettings } from '@pb/choices/kit';
import { english, type Language, optionError, type Phrase, phrase } from '@pb/language';
import { type Controls, type Election, LimitError, withMeta } from '@pb/model';
import { sha256Of } from '@pb/model/kit';
import { withWinners } from '@pb/pabulib-io/kit';
import { SECTION_STYLES } from '@pb/report/styles';
import {
  anonymize,
  type AnonymizeOptions,
  compareWith,
  compileReportData,
  count,
  type CountResult,
  describeOfficial,
  factsOn,
  findMargins,
  hasQuickMargins,
  JSON_FORMAT,
  type Margins,
  officialSettings,
  type Standing,
  standingOf,
  titleOf,
  verify,
} from '@pb/workflows';
import { folderOf, framed } from './frame.js';
import type { Boundaries } from './map/boundaries.js';
import { checkTiles, type Tiles } from './map/tiles.js';
import { checkPage, sharePage } from './pages/check.js';
import { auditPage, comparisonPage, methodPage, roundsPage } from './pages/count.js';
import { frontPage } from './pages/front.js';
import { projectPages } from './pages/project.js';
import { protocol } from './pages/protocol.js';
import { type Publication, slugsOf } from './publication.js';
import engineScript from './browser/engine.js?text';
import pageScript from './browser/page.js?text';
import siteStyles from './site.css?text';

/** By path within the site. */
export type SiteFiles = Map<string, string | Uint8Array>;

export interface SiteRequest extends Controls {
  /** Default: those of the election's own rule. */
  readonly settings?: SettingsInput;
  /** The regulation that the settings are from. Its file is published too. */
  readonly regulation?: RegulationStamp & { readonly bytes: Uint8Array };
  /** Without it, winners that differ from the official ones are refused. */
  readonly isWhatIf?: boolean;
  /** The first is the default. Default: English. */
  readonly languages?: readonly Language[];
  /** Default: true. */
  readonly hasBallots?: boolean;
  /** Default: `findMargins`, unless the rule is a search. */
  readonly marginsOf?: (result: CountResult) => Promise<readonly Margins[]>;
  readonly boundaries?: Boundaries;
  readonly tiles?: Tiles;
  /** Of the program that counts, for the protocol. */
  readonly version: string;
  /** The day of the count, as in ISO 8601. Default: today. */
  readonly date?: string;
  readonly onWarning?: (warning: Phrase) => void;
}

/** Counts an election, and gives all files of a site about it. None of them points to a voter. */
export async function buildSite(election: Election, request: SiteRequest): Promise<SiteFiles> {
  const {
    regulation,
    isWhatIf,
    languages = [english],
    hasBallots = true,
    onWarning,
    onProgress,
    signal,
  } = request;
  const controls = { onProgress, signal };
  if (request.tiles) checkTiles(request.tiles);
  const result = await count(
    election,
    request.settings ?? (await officialSettings(election, controls)),
    controls,
  );
  if (result.official?.same === false && !isWhatIf)
    throw optionError(phrase('publish.differs', { how: describeOfficial(result.official) }));
  if (regulation?.overruled[0] && !isWhatIf)
    throw optionError(phrase('publish.overruled', { keys: regulation.overruled }));
  if ('optimal' in result && !result.optimal)
    throw new LimitError(
      'time ran out before the winners were proved, so there is nothing to publish',
    );
  const found = standingOf(election, result, regulation);
  // Where the file names no rule that can be counted, whoever publishes its official winners names it.
  const standing = isWhatIf
    ? 'what-if'
    : found === 'what-if' && !presetOf(election)
      ? 'official'
      : found;
  const ballots = await publishedBallots(election, result, standing, regulation, {
    onWarning,
    ...controls,
  });
  const margins = await (request.marginsOf?.(result) ??
    (hasQuickMargins(result.settings) ? findMargins(election, result, controls) : []));
  const data = await compileReportData(election, result, [], { ...controls, regulation, margins });
  const others = result.settings.rule === 'greedy' ? ['mes'] : ['greedy'];
  const comparison = result.official?.same
    ? await compareWith(election, result, { ...controls, others })
    : data.comparison;

  const files: SiteFiles = new Map([
    ['assets/site.css', SECTION_STYLES + siteStyles],
    ['assets/page.js', pageScript],
    ['assets/engine.js', engineScript],
    ['result.json', `${JSON.stringify(publicResult(election, result))}\n`],
  ]);
  if (hasBallots) files.set('election.pb', ballots);
  if (regulation) files.set('regulation.json', regulation.bytes);
  const common = {
    ...data,
    ...{ election, languages, hasBallots, regulation, standing, comparison },
    slugs: slugsOf(election),
    sha256: sha256Of(ballots),
    version: request.version,
    date: request.date ?? new Date().toLocaleDateString('sv'),
    boundaries: request.boundaries,
    tiles: request.tiles,
  };
  for (const language of languages) {
    const publication: Publication = {
      ...common,
      ...factsOn(election, result, language),
      language,
    };
    const folder = folderOf(publication, language);
    const pages = [
      frontPage,
      methodPage,
      roundsPage,
      comparisonPage,
      auditPage,
      sharePage,
      checkPage,
    ].map((page) => page(publication));
    for (const page of [...pages, ...projectPages(publication)])
      files.set(folder + page.path, framed(publication, page));
    files.set(`${folder}protocol.html`, protocol(publication));
    files.set(`assets/${language.code}.json`, JSON.stringify(language.messages));
  }
  const sums = [...files].map(([path, content]) => `${sha256Of(content)}  ${path}\n`);
  return files.set('SHA256SUMS', sums.join(''));
}

/** The election's own record stays if it says how to get these winners. Otherwise this count's takes its place. */
async function publishedBallots(
  election: Election,
  result: CountResult,
  standing: Standing,
  regulation: RegulationStamp | undefined,
  options: AnonymizeOptions,
): Promise<string> {
  const isRecorded =
    standing === 'official' &&
    !regulation &&
    (await verify(election, options)).verdict === 'matches';
  if (isRecorded) return anonymize(election, options);
  const marked = withMeta(withWinners(withSettings(election, result.settings), result), {
    ...(standing === 'what-if' && {
      description: `What-if, not the official result: ${titleOf(election) ?? ''}`.trim(),
    }),
    ...(regulation?.overruled.length === 0 && { regulation_sha256: regulation.sha256 }),
  });
  return anonymize(marked, options);
}

/** The fields that every count has. Some rules add lists of voters, which must not go out. */
function publicResult({ ballotType }: Election, result: CountResult): object {
  const {
    rule,
    settings,
    winners,
    cost,
    rounds,
    ties,
    reserve,
    partial,
    share,
    budget,
    left,
    currency,
    voters,
    ballots,
    official,
    projects,
  } = result;
  const { replaced } = (result as { comparison?: { replaced: boolean } }).comparison ?? {};
  return {
    format: JSON_FORMAT,
    ...{ ballotType, rule, settings, winners, cost, rounds, ties, reserve, partial, share },
    ...{ budget, left, currency, voters, ballots, official, projects },
    comparison: replaced === undefined ? undefined : { replaced },
  };
}
