import type { NamedBy } from '../mapping/mapping.js';
import { showsAmount, splitAmount } from './amounts.js';
import { splitPoints } from './marks.js';
import { saysOnly, wordsOf } from './words.js';

/** What ballots may know a project by. */
export interface NamedProject {
  readonly id: string;
  /** A workbook has its id as a number, whatever zeros it shows before it. */
  readonly isIdNumber?: boolean;
  /** Several if the table has them in several languages. */
  readonly titles: readonly string[];
  /** A plain decimal. */
  readonly cost: string;
  /** In a vote with several. */
  readonly pot?: string;
}

/** The projects that a text can mean, by position. More than one cannot be told apart. */
export interface Match {
  readonly projects: readonly number[];
  readonly by?: 'id' | 'title';
  /** The text gives a price that is not the project's cost. */
  readonly hasOtherPrice?: boolean;
  /** The text gives the project these points. */
  readonly points?: string;
  /** Those may as well be its id or its number among equal titles, as in `Park (2)`. */
  readonly mayBeNoPoints?: boolean;
}

const NONE: Match = { projects: [] };
const LONGEST_NAME = 4000;
const LONGEST_PRICE = 40;
const MOST_KEPT = 20_000;

/** Without letter case and spacing, though a space between digits still parts two numbers. */
function folded(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\u200b]+/g, ' ')
    .replace(/(?<!\d) | (?!\d)/g, '');
}

/** Without punctuation too, which exporters and typists change. */
function bare(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('&amp;', '&')
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
    .replace(/(?<!\d) | (?!\d)/g, '');
}

const withoutZeros = (digits: string): string => digits.replace(/^0+/, '');

class Index {
  private readonly projects = new Map<string, number[]>();

  add(key: string, project: number): void {
    const list = this.projects.get(key) ?? [];
    if (key !== '' && list.at(-1) !== project) this.projects.set(key, list).get(key)?.push(project);
  }

  get(key: string): number[] | undefined {
    return this.projects.get(key);
  }
}

/** What it takes to read a list of projects. */
export type NameFinder = Pick<ProjectNames, 'find' | 'goesOn'>;

/** Finds the project that a cell or a header names. */
export class ProjectNames {
  private readonly exactIds = new Index();
  private readonly ids = new Index();
  private readonly numbers = new Index();
  private readonly exactTitles = new Index();
  private readonly titles = new Index();
  private readonly bareTitles = new Index();
  private readonly idsWithTitles = new Index();
  /** How titles begin, up to each character that could also end an item of a list. */
  private readonly beginnings = new Set<string>();
  /** Each reading that is tried asks for the same cells again. */
  private readonly found = new Map<string, Match>();

  /** @param hasOwnIds False if the ids only number the rows of the table of projects. */
  constructor(
    readonly projects: readonly NamedProject[],
    readonly hasOwnIds: boolean,
  ) {
    projects.forEach(({ id, titles, isIdNumber }, project) => {
      this.exactIds.add(id, project);
      this.ids.add(folded(id), project);
      // Many countries write a number in a list as `7.`.
      if (/^\d+\.$/.test(id)) this.ids.add(id.slice(0, -1), project);
      if (isIdNumber) this.numbers.add(withoutZeros(id), project);
      for (const title of titles.filter(({ length }) => length <= LONGEST_NAME)) {
        this.exactTitles.add(title, project);
        this.titles.add(folded(title), project);
        this.bareTitles.add(bare(title), project);
        if (hasOwnIds) this.idsWithTitles.add(bare(`${id} ${title}`), project);
      }
      for (const name of [id, ...titles.flatMap((title) => [title, `${id} ${title}`])]) {
        for (const { index } of [...name.slice(0, LONGEST_NAME).matchAll(/[,;|\n/+]/g)].slice(
          0,
          40,
        ))
          this.beginnings.add(bare(name.slice(0, index)));
      }
    });
  }

  get pots(): string[] {
    return [...new Set(this.projects.flatMap(({ pot }) => pot ?? []))];
  }

  /** The pots that have an id, or a title, of another pot. */
  potsSharing(what: 'id' | 'title'): Set<string | undefined> {
    const isShared = ({ id, titles, pot }: NamedProject): boolean =>
      (what === 'id'
        ? [this.ids.get(folded(id))]
        : titles.map((title) => this.titles.get(folded(title)))
      ).some((others) => others?.some((other) => this.projects[other].pot !== pot));
    return new Set(this.projects.filter(isShared).map(({ pot }) => pot));
  }

  /**
   * Finds names in some pots first.
   *
   * @param isStrict Nothing else is found. Otherwise a name elsewhere is, unless it is the id of a pot that numbers its own projects.
   */
  within(pots: readonly string[], isStrict: boolean): NameFinder {
    const numbered = this.potsSharing('id');
    return {
      goesOn: (text) => this.goesOn(text),
      find: (text, namedBy) => {
        const match = this.find(text, namedBy);
        const own = match.projects.filter((project) =>
          pots.includes(this.projects[project].pot ?? ''),
        );
        if (own.length > 0) return { ...match, projects: own };
        const isForeign =
          match.by === 'id' &&
          match.projects.some((project) => numbered.has(this.projects[project].pot));
        return isStrict || isForeign ? NONE : match;
      },
    };
  }

  /** Whether a longer name begins with this text, and goes on after a separator. */
  goesOn(text: string): boolean {
    const begins = (name?: string): boolean =>
      name !== undefined && this.beginnings.has(bare(name));
    return this.beginnings.size > 0 && (begins(text) || begins(splitPoints(text)?.name));
  }

  /** Without `namedBy`, an id outranks a title, and ids that only number the rows are not tried. */
  find(text: string, namedBy?: NamedBy): Match {
    const key = `${namedBy} ${text}`;
    const match = this.found.get(key) ?? this.sought(text, namedBy);
    if (this.found.size < MOST_KEPT && text.length <= LONGEST_NAME) this.found.set(key, match);
    return match;
  }

  private sought(text: string, namedBy?: NamedBy): Match {
    const match = this.named(text, namedBy);
    if (match.projects.length > 0 || text.length > LONGEST_NAME) return match;
    const own = splitPoints(text);
    if (own) return { ...this.named(own.name, namedBy), points: own.points };
    // A database writes a list as `{1,2}` or `["1","2"]`.
    const item = /^[[{]? ?["']?(.*?)["']? ?[\]}]?$/s.exec(text)?.[1] ?? text;
    return item === text ? match : this.named(item, namedBy);
  }

  private named(text: string, namedBy?: NamedBy): Match {
    if (text === '' || text.length > LONGEST_NAME) return NONE;
    if (namedBy === 'id') return this.byId(text);
    if (namedBy === 'title') return this.byTitle(text);
    const id = this.hasOwnIds || namedBy ? this.byId(text) : NONE;
    if (id.projects.length === 0) return this.byTitle(text);
    if (namedBy === undefined) return id;
    return { ...id, projects: [...new Set([...id.projects, ...this.byTitle(text).projects])] };
  }

  /** A header may have the name as it is, or after a question. */
  inHeader(header: string, namedBy?: NamedBy): Match {
    const exact =
      this.hasOwnIds && this.exactIds.get(header) ? undefined : this.exactTitles.get(header);
    if (exact && namedBy !== 'id') return { projects: exact, by: 'title' };
    const whole = this.find(header, namedBy);
    if (whole.projects.length > 0 || header.length > LONGEST_NAME) return whole;
    for (const { index, 0: gap } of header.matchAll(/\[|\s[-–—]\s|[:?_/>.\n]/g)) {
      const rest = header.slice(index + gap.length).trim();
      if (gap === '[' && !rest.endsWith(']')) continue;
      const match = this.find(gap === '[' ? rest.slice(0, -1).trim() : rest, namedBy);
      if (match.projects.length > 0) return match;
    }
    return NONE;
  }

  private byId(text: string): Match {
    const [, label, number] = /^(\D{1,30}?)\s*(\d.*)$/s.exec(text) ?? [];
    const projects =
      this.exactIds.get(text) ??
      this.ids.get(folded(text)) ??
      (label && saysOnly(wordsOf(label), 'project', 'id')
        ? this.exactIds.get(number)
        : undefined) ??
      // Programs that hold a column with gaps as doubles write the id 7 so.
      (/^\d+\.0$/.test(text) && !this.exactIds.get('0')
        ? this.exactIds.get(text.slice(0, -2))
        : undefined) ??
      // A cell's format may show the id 1.1 as 1.10.
      (/^\d+\.[1-9]0$/.test(text) ? this.exactIds.get(text.slice(0, -1)) : undefined) ??
      // Another cell may show the id 007 without its zeros.
      (/^0*[1-9]\d*$/.test(text) ? this.numbers.get(withoutZeros(text)) : undefined);
    return projects ? { projects, by: 'id' } : NONE;
  }

  private byTitle(text: string): Match {
    const projects = this.titled(text);
    if (projects) return { projects, by: 'title' };
    const from = Math.max(text.length - LONGEST_PRICE, 1);
    for (const { index } of text.slice(from).matchAll(/[\s([:,]/g)) {
      const titled = this.titled(text.slice(0, from + index));
      if (titled === undefined) continue;
      const rest = text.slice(from + index).replace(/^[\s([:,–—|-]+|[\s)\]]+$/g, '');
      const price = rest.replace(/^\p{L}+:\s*/u, '');
      const priced = titled.filter((project) => showsAmount(price, this.projects[project].cost));
      if (priced.length > 0) return { projects: priced, by: 'title' };
      if (splitAmount(price).sign && !price.includes('('))
        return { projects: titled, by: 'title', hasOtherPrice: true };
      // Go Vocal numbers equal titles so, in an order that it does not tell.
      const isNumbered = /^\s*\(\d+\)$/.test(text.slice(from + index));
      if (isNumbered && (titled.length > 1 || this.projects[titled[0]].id === rest))
        return { projects: titled, by: 'title', points: rest, mayBeNoPoints: true };
    }
    return NONE;
  }

  private titled(text: string): number[] | undefined {
    const key = bare(text);
    const [, label, rest] = /^(\D{1,30}?)\s*(\d.*)$/s.exec(text) ?? [];
    return (
      this.titles.get(folded(text)) ??
      this.bareTitles.get(key) ??
      this.idsWithTitles.get(key) ??
      (label && saysOnly(wordsOf(label), 'project', 'id')
        ? this.idsWithTitles.get(bare(rest))
        : undefined)
    );
  }
}
