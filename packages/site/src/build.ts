// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- tsup sees only what is referenced.
/// <reference path="./text.d.ts" />
import { presetOf, type RegulationStamp, type RuleSource, type TypedSettings } from '@pb/choices';
import { rivalOf } from '@pb/choices/internal';
import { english, type Language, optionError, type Phrase, phrase } from '@pb/language';
import { type Controls, type Election, LimitError, withMeta } from '@pb/model';
import { sha256Of } from '@pb/model/kit';
import { SECTION_STYLES } from '@pb/report/styles';
import {
  anonymize,
  type AnonymizeOptions,
  compileReportData,
  type CountResult,
  countVote,
  describeOfficial,
  factsOn,
  findMargins,
  hasQuickMargins,
  JSON_FORMAT,
  type Margins,
  officialSettings,
  type PotRecord,
  titleOf,
  verify,
} from '@pb/workflows';
import { withHistory, withResult } from '@pb/workflows/internal';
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

export interface SiteRequest extends Controls, RuleSource {
  /** Default: those of the election's own rule. */
  readonly settings?: TypedSettings;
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
export async function buildSite(given: Election, request: SiteRequest): Promise<SiteFiles> {
  const {
    regulation,
    isWhatIf,
    languages = [english],
    hasBallots = true,
    onWarning,
    onProgress,
    signal,
    rules,
  } = request;
  const controls = { onProgress, signal, rules };
  if (request.tiles) checkTiles(request.tiles);
  const settings = request.settings ?? (await officialSettings(given, controls));
  const [counted] = (
    await countVote({ pots: [{ election: given }] }, settings, { ...controls, regulation })
  ).pots;
  // Where the file names no rule that can be counted, whoever publishes its official winners names it.
  const isNamedNow = counted.standing === 'what-if' && !presetOf(given);
  const standing = isWhatIf ? 'what-if' : isNamedNow ? 'official' : counted.standing;
  const result: PotRecord = { ...counted, standing };
  if (result.official?.same === false && !isWhatIf)
    throw optionError(phrase('publish.differs', { how: describeOfficial(result.official) }));
  if (regulation?.overruled[0] && !isWhatIf)
    throw optionError(phrase('publish.overruled', { keys: regulation.overruled }));
  if ('optimal' in result && !result.optimal)
    throw new LimitError(
      'time ran out before the winners were proved, so there is nothing to publish',
    );
  for (const caution of result.cautions ?? []) onWarning?.(phrase(`caution.${caution}`));
  const election = withHistory(given, result);
  const ballots = await publishedBallots(election, result, regulation, { onWarning, ...controls });
  const margins = await (request.marginsOf?.(result) ??
    (hasQuickMargins(result.settings, request) ? findMargins(election, result, controls) : []));
  const others = result.official?.same ? [rivalOf(result.settings.rule)] : undefined;
  const data = await compileReportData(given, result, [], { ...controls, margins, others });

  const files: SiteFiles = new Map([
    ['assets/site.css', SECTION_STYLES + siteStyles],
    ['assets/page.js', pageScript],
    ['assets/engine.js', engineScript],
    ['result.json', `${JSON.stringify(publicResult(result))}\n`],
  ]);
  if (hasBallots) files.set('election.pb', ballots);
  if (regulation) files.set('regulation.json', regulation.bytes);
  const common = {
    ...data,
    ...{ election, languages, hasBallots, regulation, result },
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
      ...factsOn(election, result, language, request),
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
  result: PotRecord,
  regulation: RegulationStamp | undefined,
  options: AnonymizeOptions,
): Promise<string> {
  const { standing } = result;
  const isRecorded =
    standing === 'official' &&
    !regulation &&
    (await verify(election, options)).verdict === 'matches';
  if (isRecorded) return anonymize(election, options);
  const description = `What-if, not the official result: ${titleOf(election) ?? ''}`.trim();
  const marked = withResult(election, result, { regulation });
  return anonymize(standing === 'what-if' ? withMeta(marked, { description }) : marked, options);
}

/** The fields that every record has. Some rules add lists of voters, which must not go out. */
const PUBLIC = [
  ...['pot', 'standing', 'ballotType', 'rule', 'settings', 'winners', 'cost', 'rounds', 'ties'],
  ...[
    'reserve',
    'partial',
    'outside',
    'share',
    'budget',
    'received',
    'receivedFrom',
    'passedOn',
    'left',
  ],
  ...[
    'currency',
    'voters',
    'ballots',
    'weights',
    'allowed',
    'official',
    'projects',
    'totals',
    'cautions',
  ],
] as (keyof PotRecord)[];

function publicResult(result: PotRecord): object {
  const { replaced } = (result as { comparison?: { replaced: boolean } }).comparison ?? {};
  return {
    format: JSON_FORMAT,
    ...Object.fromEntries(PUBLIC.map((field) => [field, result[field]])),
    comparison: replaced === undefined ? undefined : { replaced },
  };
}
