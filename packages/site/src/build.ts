// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- tsup sees only what is referenced.
/// <reference path="./text.d.ts" />
import { presetOf, type RegulationStamp, type RuleSource, type TypedSettings } from '@pb/choices';
import { rivalOf } from '@pb/choices/internal';
import { english, type Language, optionError, type Phrase, phrase } from '@pb/language';
import { type Controls, type Election, LimitError } from '@pb/model';
import { quote, sha256Of } from '@pb/model/kit';
import { potSlugs } from '@pb/pabulib-io/internal';
import { SECTION_STYLES } from '@pb/report/styles';
import {
  compileReportData,
  type CountedVote,
  type CountResult,
  decideTies,
  describeOfficial,
  factsOn,
  findMargins,
  hasQuickMargins,
  JSON_FORMAT,
  type Margins,
  type PotRecord,
  type ReportData,
  settleVote,
  type Standing,
  type Vote,
  type VoteRequest,
} from '@pb/workflows';
import { describeVoteMethod, metaOf, titleOfVote, withHistory } from '@pb/workflows/internal';
import { folderOf, framed, type Page } from './frame.js';
import { around, type Boundaries } from './map/boundaries.js';
import { placesOf } from './map/map.js';
import { checkTiles, licenceOf, type Tiles } from './map/tiles.js';
import { outsideToolSettings } from './outside-tool.js';
import { checkPage, sharePage } from './pages/check.js';
import { auditPage, comparisonPage, methodPage, roundsPage } from './pages/count.js';
import { frontPage } from './pages/front.js';
import { projectPages } from './pages/project.js';
import { protocol, voteProtocol } from './pages/protocol.js';
import { searchScript, voteFrontPage } from './pages/vote-front.js';
import { publicResult, publishedBallots } from './public-files.js';
import {
  type Publication,
  type Site,
  slugsOf,
  townOf,
  type VotePublication,
} from './publication.js';
import { hasSecretMargins, withoutSmallGroups } from './secrecy.js';
import engineScript from './browser/engine.js?text';
import pageScript from './browser/page.js?text';
import opinionScript from './browser/second-opinion.js?text';
import recountScript from './recount/recount.mjs?raw';
import siteStyles from './site.css?text';

/** By path within the site. */
export type SiteFiles = Map<string, string | Uint8Array>;

export interface SiteRequest extends Controls, RuleSource {
  /** Default: those of the election's own rule. */
  readonly settings?: TypedSettings;
  /** With settings: a pot for which they name no rule is counted by the one that its file names. */
  readonly byOwnRules?: boolean;
  /** The regulation that the settings are from. Its file is published too. */
  readonly regulation?: RegulationStamp & { readonly bytes: Uint8Array };
  /** Without it, winners that differ from the official ones are refused. */
  readonly isWhatIf?: boolean;
  /** The first is the default. Default: English. */
  readonly languages?: readonly Language[];
  /** The ids of voters whose ballots are set aside. The site has only their number. */
  readonly voided?: readonly string[];
  /** Default: true. */
  readonly hasBallots?: boolean;
  /** Default: `findMargins`, unless the rule is a search. */
  readonly marginsOf?: (
    result: CountResult,
    election: Election,
    pot: number,
  ) => Promise<readonly Margins[]>;
  readonly boundaries?: Boundaries;
  readonly tiles?: Tiles;
  /** Of the program that counts, for the protocol. */
  readonly version: string;
  /** The day of the count, as in ISO 8601. Default: today. */
  readonly date?: string;
  readonly onWarning?: (warning: Phrase) => void;
}

const POT_PAGES = [frontPage, methodPage, roundsPage, comparisonPage, auditPage, sharePage];

/** Counts an election or a whole vote, and gives all files of a site about it. None of them points to a voter. */
export async function buildSite(given: Election | Vote, request: SiteRequest): Promise<SiteFiles> {
  const {
    regulation,
    languages = [english],
    hasBallots = true,
    onProgress,
    signal,
    rules,
  } = request;
  if (request.tiles) checkTiles(request.tiles);
  if (request.tiles && !licenceOf(request.tiles)) request.onWarning?.(phrase('publish.noLicence'));
  const warned = new Set<string>();
  const onWarning = (warning: Phrase): void => {
    if (warned.size < warned.add(JSON.stringify(warning)).size) request.onWarning?.(warning);
  };
  const { counted, results } = await countToPublish(given, { ...request, onWarning });
  const isOne = results.length === 1;
  const folders = isOne
    ? ['']
    : potSlugs(results.map(({ pot }) => pot)).map((slug) => `pots/${slug}/`);

  const files: SiteFiles = new Map([
    ['assets/site.css', SECTION_STYLES + siteStyles],
    ['assets/page.js', pageScript],
    ['assets/engine.js', engineScript],
  ]);
  // Many servers give a browser no .mjs as a script, so the check page loads a copy.
  if (hasBallots)
    files
      .set('recount.mjs', recountScript)
      .set('assets/recount.js', recountScript)
      .set('assets/second-opinion.js', opinionScript);
  const pots: (Omit<ReportData, 'result'> &
    Pick<
      Publication,
      'election' | 'result' | 'margins' | 'folder' | 'slugs' | 'sha256' | 'outsideTool'
    >)[] = [];
  for (const [k, own] of results.entries()) {
    const [folder, { election: settled }] = [folders[k], counted.pots[k]];
    const tell = (): void =>
      onProgress?.({
        message: `pot ${k + 1} of ${results.length}: ${own.pot}`,
        fraction: k / results.length,
      });
    if (!isOne) tell();
    const controls = { onProgress: isOne ? onProgress : tell, signal, rules };
    const result = { ...own, ties: await decideTies(settled, own, controls) };
    for (const caution of result.cautions ?? []) onWarning(phrase(`caution.${caution}`));
    const election = withHistory(settled, result);
    const ballots = await publishedBallots(election, result, regulation, {
      onWarning,
      ...controls,
    });
    const margins = await (request.marginsOf?.(result, settled, k) ??
      (hasQuickMargins(result.settings, request) ? findMargins(election, result, controls) : []));
    const others = result.official?.same ? [rivalOf(result.settings.rule)] : undefined;
    const told = margins.filter(({ project }) => !hasSecretMargins(result, project));
    const data = withoutSmallGroups(
      await compileReportData(settled, result, [], { ...controls, margins: told, others }),
    );
    files.set(`${folder}result.json`, `${JSON.stringify(publicResult(result))}\n`);
    if (hasBallots) files.set(`${folder}election.pb`, ballots);
    pots.push({
      ...data,
      election,
      result,
      margins,
      folder,
      slugs: slugsOf(election),
      sha256: sha256Of(ballots),
      outsideTool: await outsideToolSettings(settled, result, ballots),
    });
  }
  const record = { ...counted.record, pots: results };
  const standing = standingOfAll(results);
  if (!isOne) {
    const whole = {
      format: JSON_FORMAT,
      standing,
      totals: record.totals,
      pots: pots.map(({ result, folder }) => ({ ...publicResult(result), folder })),
    };
    files.set('result.json', `${JSON.stringify(whole)}\n`);
  }
  if (regulation) files.set('regulation.json', regulation.bytes);

  const boundaries = request.boundaries && around(request.boundaries, placesOf(pots), onWarning);
  const { version, tiles, date = new Date().toLocaleDateString('sv') } = request;
  for (const language of languages) {
    const shared = {
      language,
      languages,
      hasBallots,
      regulation,
      rules,
      version,
      date,
      boundaries,
      tiles,
    };
    const title = titleOfVote(counted) ?? language.say('report.untitled');
    const town = isOne ? townOf(pots[0].election) : (metaOf(pots[0].election, 'unit') ?? title);
    const publications = pots.map((pot): Publication => {
      const facts = factsOn(pot.election, pot.result, language, request);
      return { ...pot, ...facts, ...shared, town, title: isOne ? facts.title : pot.result.pot };
    });
    const site: Site = isOne ? publications[0] : { ...shared, title, town, standing };
    const top = folderOf(site, language);
    const add = (owner: Site | Publication, page: Page): unknown =>
      files.set(top + ('folder' in owner ? owner.folder : '') + page.path, framed(owner, page));
    for (const pot of publications)
      for (const page of [...POT_PAGES.map((own) => own(pot)), ...projectPages(pot)])
        add(pot, page);
    add(site, checkPage(site, publications));
    files.set(`assets/${language.code}.json`, JSON.stringify(language.messages));
    if (isOne) {
      files.set(`${top}protocol.html`, protocol(publications[0]));
      continue;
    }
    const method = describeVoteMethod({ record, pots: counted.pots }, language, request);
    const whole: VotePublication = { ...site, record, pots: publications, method };
    add(whole, voteFrontPage(whole));
    files
      .set(`${top}search.js`, searchScript(whole))
      .set(`${top}protocol.html`, voteProtocol(whole));
  }
  const sums = [...files].map(([path, content]) => `${sha256Of(content)}  ${path}\n`);
  return files.set('SHA256SUMS', sums.join(''));
}

/** The `election.pb` that a site has for this election, whose hash is in the protocol. */
export async function ballotsToPublish(election: Election, request: Counting): Promise<string> {
  const {
    counted,
    results: [result],
  } = await countToPublish(election, request);
  return publishedBallots(
    withHistory(counted.pots[0].election, result),
    result,
    request.regulation,
    request,
  );
}

type Counting = Pick<SiteRequest, 'settings' | 'isWhatIf'> & VoteRequest;

async function countToPublish(
  given: Election | Vote,
  { settings, ...request }: Counting,
): Promise<{ counted: CountedVote; results: PotRecord[] }> {
  const vote = 'pots' in given ? given : { pots: [{ election: given }] };
  const byOwnRules = settings === undefined || request.byOwnRules;
  const counted = await settleVote(vote, settings, { ...request, byOwnRules });
  const results = counted.record.pots.map((result, k) =>
    publishable(result, counted.pots[k].election, vote.pots.length === 1, request),
  );
  return { counted, results };
}

/** Refuses a count that could pass for the official one and is not. */
function publishable(
  counted: PotRecord,
  election: Election,
  isOne: boolean,
  { regulation, isWhatIf }: Counting,
): PotRecord {
  const { official, pot } = counted;
  if (official?.same === false && !isWhatIf) {
    const cause = phrase('publish.differs', { how: describeOfficial(official) });
    throw optionError(isOne ? cause : phrase('pots.inPot', { pot: quote(pot), cause }));
  }
  if (regulation?.overruled[0] && !isWhatIf)
    throw optionError(phrase('publish.overruled', { keys: regulation.overruled }));
  if ('optimal' in counted && !counted.optimal)
    throw new LimitError(
      'time ran out before the winners were proved, so there is nothing to publish',
    );
  // Where the file names no rule that can be counted, whoever publishes its official winners names it.
  const isNamedNow = counted.standing === 'what-if' && !presetOf(election);
  return {
    ...counted,
    // What a few void ballots change tells what was on them.
    voided: undefined,
    standing: isWhatIf ? 'what-if' : isNamedNow ? 'official' : counted.standing,
  };
}

/** A vote's winners are the official ones if those of each pot are. */
function standingOfAll(pots: readonly PotRecord[]): Standing {
  if (pots.every(({ standing }) => standing === 'official')) return 'official';
  return pots.some(({ standing }) => standing === 'what-if') ? 'what-if' : 'new';
}
