import { describe, expect, it } from 'vitest';
import { convert, PROJECTS } from './files.js';

const TREES = 'Trees, benches and bins';
const csv = (...rows) => `${rows.join('\n')}\n`;
const ordinal = { ballotType: 'ordinal' };
const cumulative = { ballotType: 'cumulative' };

describe('ballots are read from their content', () => {
  it.each([
    [
      'titles in any case and spacing',
      csv('Antwort', `"PLAYGROUND;  bike   racks"`, `"trees,benches and bins , mural"`),
      {},
      '1,3 2,5',
    ],
    [
      'titles with a price',
      csv(
        'id;Wahl',
        'a1;Playground (50.000 €), Mural - 10 000 EUR',
        `a2;${TREES} (€30,000),Bike racks: 20000`,
      ),
      {},
      '1,5 2,3',
    ],
    [
      'an id before the title',
      csv('Q', '"1. Playground, 2 - Trees, benches and bins"', 'Projekt nr 5: Mural'),
      {},
      '1,2 5',
    ],
    ['ids with a word before them', csv('voter,vote', 'a,"Project 1, #3"', 'b,Nr. 5'), {}, '1,3 5'],
    ['ids parted by spaces', csv('Nr karty;Głosy', '1;1 2', '2;3 4 5'), {}, '1,2 3,4,5'],
    ['a language without hints', csv('Äänestäjä;Äänet', 'k7;1,2', 'k3;3', 'k9;'), {}, '1,2 3 -'],
    [
      'marks in another language',
      csv('Karte;1;2;3;4;5', 'a1;Ja;Nein;Nein;Nein;Ja', 'a2;nein;JA;nein;nein;nein'),
      {},
      '1,5 2',
    ],
    ['one unknown word for a mark', csv('n;1;2;3;4;5', '1;Jah;;;;Jah', '2;;Jah;;;'), {}, '1,5 2'],
    [
      'a ticked box that holds its title',
      csv(
        'id,Playground,"Trees, benches and bins",Bike racks,Library corner,Mural',
        '1,Playground,,,,Mural',
        '2,,,Bike racks,,',
      ),
      {},
      '1,5 3',
    ],
    [
      'titles after a question and a dash',
      csv(
        `Q1 - Playground;Q1 - ${TREES};Q1 - Bike racks;Q1 - Library corner;Q1 - Mural`,
        '1;0;0;0;1',
      ),
      {},
      '1,5',
    ],
    [
      'LimeSurvey’s codes',
      csv(
        'id,submitdate,Q1[SQ001],Q1[SQ002],Q1[SQ003],Q1[SQ004],Q1[SQ005]',
        '1,2026-05-01,Y,,,,Y',
        '2,2026-05-01,,Y,,,',
      ),
      {},
      '1,5 2',
    ],
    [
      'a header of two rows',
      csv(
        'Respondent;Which ones?;;;;',
        `;Playground;${TREES};Bike racks;Library corner;Mural`,
        'r1;x;;;;',
        'r2;;x;x;;',
      ),
      {},
      '1 2,3',
    ],
    [
      'headers such as Projekt 1',
      csv('Nr;Projekt 1;Projekt 2;Projekt 3;Projekt 4;Projekt 5', '1;x;;x;;', '2;;;;;x'),
      {},
      '1,3 5',
    ],
    [
      'choices under headers such as Projekt 1',
      csv('Nr;Projekt 1;Projekt 2', '1;3;5', '2;2;'),
      {},
      '3,5 2',
    ],
    [
      'choices in a language without hints',
      csv('Nro;Valinta 1;Valinta 2', '1;3;5', '2;2;', '3;1;2'),
      {},
      '3,5 2 1,2',
    ],
    [
      'ranks in words',
      csv('Karte;Drittwahl;Erstwahl;Zweitwahl', 'a1;5;3;1', 'a2;;2;'),
      ordinal,
      '3,1,5 2',
    ],
    ['ranks in Roman numerals', csv('Karta;Wybór II;Wybór I', 'a1;5;3', 'a2;;2'), ordinal, '3,5 2'],
    [
      'ranks after a question’s number',
      csv('id,Q2 [Rank 2],Q2 [Rank 10],Q2 [Rank 1]', '1,Mural,Bike racks,Playground'),
      {},
      '1,5,3',
    ],
    [
      'Stanford’s rankings',
      csv(
        'Voter ID,Rank1,Rank2,Rank3',
        '0,Mural ($10000),Playground ($50000)',
        `1,"${TREES} ($30000)"`,
      ),
      {},
      '5,1 2',
    ],
    [
      'ranks in the cells',
      csv(
        'Q [Playground],"Q [Trees, benches and bins]",Q [Bike racks],Q [Library corner],Q [Mural]',
        '2nd choice,,1st choice,,',
        ',First choice,,,Second choice',
      ),
      {},
      '3,1 2,5',
    ],
    [
      'a ranking that equals the header',
      csv('1,2,3,4,5', '1,2,3,4,5', '2,1,3,4,5'),
      ordinal,
      '1,2,3,4,5 2,1,3,4,5',
    ],
    [
      'points beside each choice',
      csv('Nr;Projekt 1;Punkty 1;Projekt 2;Punkty 2', '1;3;2;5;1', '2;2;3;;'),
      cumulative,
      '3,5:2,1 2:3',
    ],
    ['points with their unit', csv('id;1;2;3;4;5', 'a;3 pkt;;;;1 pkt'), cumulative, '1,5:3,1'],
    [
      'one question for each district',
      csv(
        'Timestamp,North,South',
        '2026-05-01,Playground,Mural',
        '2026-05-02,Bike racks,"Mural, Library corner"',
      ),
      {},
      '1,5 3,5,4',
    ],
    [
      'a row for each vote, by title',
      csv('Wähler;Projekt;Punkte', 'a;Mural;2', 'b;Mural;1', 'a;playground;3'),
      {},
      '5,1:2,3 5:1',
    ],
    [
      'a row for each vote, with a number for each row',
      csv('id,user_id,project_id', '1,70,1', '2,70,2', '3,71,1'),
      {},
      '1,2 1',
    ],
    [
      'a row for each vote, by e-mail',
      csv('id,E-mail,Projet', '1,a@example.org,1', '2,a@example.org,2', '3,b@example.org,1'),
      {},
      '1,2 1',
    ],
    [
      'a row for each vote, without hints',
      csv('Äänestäjä,Hanke', 'k1,Mural', 'k1,Playground', 'k2,Mural', 'k2,Bike racks'),
      {},
      '5,1 5,3',
    ],
    ['lists without a header', csv('1,2', '3', '2,4,5'), {}, '1,2 3 2,4,5'],
    ['a ballot sheet of Consul', '1,2;3;2,4,5\n1', {}, '1,2 3 2,4,5 1'],
    ['voters and lists without a header', csv('v1;1,2', 'v2;3', 'v3;2,4'), {}, '1,2 3 2,4'],
    [
      'ids that a program wrote as doubles',
      csv('voter_id,choice 1,choice 2', 'a,1,2.0', 'b,3,'),
      {},
      '1,2 3',
    ],
    [
      'a list beside the number of its items',
      csv('voter_id,Votes,Projects', 'a,2,"1,3"', 'b,1,5', 'c,3,"1,2,4"'),
      {},
      '1,3 5 1,2,4',
    ],
    [
      'choices beside their number',
      csv('voter_id,Votes,Choice 1,Choice 2', 'a,2,1,3', 'b,1,5,'),
      {},
      '1,3 5',
    ],
  ])('%s', async (_, ballots, options, expected) => {
    expect((await convert({ 'b.csv': ballots }, options)).ballots).toBe(expected);
  });

  it('a choice that only one voter in thousands made is not missed', async () => {
    const rows = Array.from({ length: 5000 }, (_, k) => `v${k},1,${k === 1234 ? 4 : ''}`);
    const { ballots } = await convert({ 'b.csv': csv('Kiezer,Keuze 1,Keuze 2', ...rows) });
    expect(ballots.split(' ')[1234]).toBe('1,4');
  });
});

describe('rows that are no ballots are set aside', () => {
  const POINTS = ['3,2,0,0,0', '3,0,2,0,0', '2,2,0,0,1', '0,3,2,0,0', '0,3,0,2,0', '0,0,2,2,1'];
  const numbered = POINTS.map((row, k) => `${k + 1},${row}`);
  const READ = '1,2:3,2 1,3:3,2 1,2,5:2,2,1 2,3:3,2 2,4:3,2 3,4,5:2,2,1';
  it.each([
    [
      'totals under any label',
      csv('id,1,2,3,4,5', ...numbered, 'Iš viso,8,10,6,4,2'),
      cumulative,
      READ,
      'totals',
    ],
    [
      'totals under the next number',
      csv('id,1,2,3,4,5', ...numbered, '7,8,10,6,4,2'),
      cumulative,
      READ,
      'totals',
    ],
    [
      'totals without a label',
      csv('1,2,3,4,5', ...POINTS, '8,10,6,4,2'),
      cumulative,
      READ,
      'totals',
    ],
    ['totals on top', csv('id,1,2,3,4,5', ',8,10,6,4,2', ...numbered), cumulative, READ, 'totals'],
    [
      'totals of each page',
      csv(
        'id,1,2,3,4,5',
        ...numbered.slice(0, 3),
        'Page,8,4,2,0,1',
        ...numbered.slice(3),
        'Page,0,6,4,4,1',
        'All,8,10,6,4,2',
      ),
      cumulative,
      READ,
      'totals',
    ],
    ['totals of marks', csv('1;2;3;4;5', 'x;x;;;', 'x;;;;x', '2;1;0;0;1'), {}, '1,2 1,5', 'totals'],
    [
      'the number of ballots under lists',
      csv('voter_id,vote', 'v1,"1,2"', 'v2,3', 'v3,4', 'Gesamt,3'),
      {},
      '1,2 3 4',
      'totals',
    ],
    [
      'a repeated header',
      csv('voter_id,vote', 'v1,1', 'voter_id,vote', 'v2,3'),
      {},
      '1 3',
      'repeated-header',
    ],
    ['a note', csv('voter_id,vote', 'v1,1', 'v2,', 'end of list'), {}, '1 -', 'note'],
    [
      'a note that is padded',
      csv('id;1;2;3;4;5', '1;x;;;;', '2;;;;;', 'Geprüft;;;;;'),
      {},
      '1 -',
      'note',
    ],
    [
      'a note with a date',
      csv('voter_id,vote', 'v1,1', 'v2,2', 'Exported:,2026-05-01'),
      {},
      '1 2',
      'note',
    ],
    [
      'a note under dates',
      csv(
        'Timestamp,Projects',
        '2026-05-01 10:00,Mural',
        '2026-05-01 10:01,',
        'Checked by the commission,',
      ),
      {},
      '5 -',
      'note',
    ],
    [
      'costs under the titles',
      csv('id,1,2,3,4,5', 'Kosten,50000,30000,20000,40000,10000', '1,1,0,0,0,0'),
      {},
      '1',
      'costs',
    ],
  ])('%s', async (_, text, options, expected, reason) => {
    const { ballots, reconciliation } = await convert({ 'b.csv': text }, options);
    expect([ballots, reconciliation[1].setAside.map((own) => own.reason)]).toEqual([
      expected,
      [reason],
    ]);
  });

  it('a voter who happens to equal those above stays a voter', async () => {
    const { ballots } = await convert({
      'b.csv': csv('id,1,2,3,4,5', '1,1,0,0,0,0', '2,0,1,0,0,0', '3,1,1,0,0,0'),
    });
    expect(ballots).toBe('1 2 1,2');
  });

  it('every row is accounted for', async () => {
    const text = csv(
      'Budget 2026',
      '',
      'voter_id,vote,status',
      'v1,1,ok',
      'v2,,ok',
      'v3,2,draft',
      'v4,2,ok',
      'Checked twice,,',
    );
    const { reconciliation } = await convert(
      { 'b.csv': text },
      { corrections: [{ table: 'b', where: ['Status!=DRAFT'], skipRows: [7] }] },
    );
    expect(reconciliation[1]).toEqual({
      ...{ table: 'b.csv', kind: 'ballots', rows: 7, used: 2, ballots: 2, blankBallots: 1 },
      setAside: [
        { reason: 'title', rows: 1, lines: [1] },
        { reason: 'blank', rows: 1, lines: [] },
        { reason: 'note', rows: 1, lines: [8] },
        { reason: 'filtered', rows: 1, lines: [6] },
        { reason: 'skipped', rows: 1, lines: [7] },
      ],
    });
  });
});

describe('what reads in two ways is refused', () => {
  const twins = `${PROJECTS}6,MURAL,15000\n`;
  const parts = `${PROJECTS}6,Trees,5\n7,Benches and bins,5\n`;
  it.each([
    [
      { 'projects.csv': twins, 'b.csv': csv('id,Projects', 'a,Playground', 'b,Mural') },
      {},
      'b.csv:3: the projects "5" and "6" cannot be told apart',
    ],
    [
      {
        'projects.csv': twins,
        'b.csv': csv(
          `Playground;${TREES};Bike racks;Library corner;Mural (1);Mural (2)`,
          '1;0;0;0;1;0',
        ),
      },
      {},
      'cannot be told apart',
    ],
    [
      { 'projects.csv': parts, 'b.csv': csv('id;Projects', `a;${TREES}`) },
      {},
      'more than one list of projects',
    ],
    [
      { 'b.csv': csv('id,Favourite,Least liked', '1,Mural,Playground', '2,Playground,Mural') },
      {},
      'the column "Favourite" holds projects',
    ],
    [{ 'b.csv': csv('id,Choice,Another choice', '1,1,2', '2,2,1') }, ordinal, 'holds projects'],
    [
      { 'b.csv': csv('id,Q[1],Q[2],Q[3],Q[4],Q[5]', '1,2,3,1,,') },
      ordinal,
      '--layout list or --layout wide',
    ],
    [
      { 'b.csv': csv('id,Q[SQ001],Q[SQ002],Q[SQ003],Q[SQ004],Q[SQ007]', '1,Y,,,,') },
      {},
      'may or may not be the id',
    ],
    [
      { 'b.csv': csv('id,1,2,3,4,5', '1,1,1,0,0,0', '2,1,2,0,0,0', '3,2,3,0,0,0') },
      cumulative,
      'b.csv:4: this row may be a ballot, or the totals',
    ],
    [
      { 'b.csv': csv('id,1,2,3,4,5', '1,1,1,0,0,0', '2,1,2,0,0,0', 'Razem,9,3,0,0,0') },
      cumulative,
      'ballots may be missing',
    ],
    [
      { 'b.csv': csv('voter_id,vote', 'v1,1', 'v2,1', 'v3,1', 'Invalid ballots,2') },
      {},
      'b.csv:5: the row "Invalid ballots" is unlike',
    ],
    [
      { 'b.csv': csv('id,1,2,3,4,5', '1,50000,0,0,0,0', '2,25000,30000,0,0,0', '3,0,30000,0,0,0') },
      {},
      'b.csv:3: "25000" in the column "1" is not the project\'s cost',
    ],
    [
      { 'b.csv': csv('Projects', 'Mural', 'Playground', 'Skate park') },
      {},
      'b.csv:4: the ballot names the unknown project "Skate park"',
    ],
    [
      { 'b.csv': csv('id,Projects', '1,Mural', '2,Mural', '3,Mural 2') },
      {},
      'unknown project "Mural 2"',
    ],
    [
      { 'b.csv': csv('voter_id,vote', 'v1,1', 'v2,#N/A') },
      { allow: ['unknown-projects'] },
      'b.csv:3: the cell B3 holds the error "#N/A"',
    ],
    [
      { 'b.csv': csv('voter_id,vote', 'v1,P-9', 'v2,P-8') },
      { allow: ['unknown-projects'] },
      'would leave all of them blank',
    ],
    [
      { 'projects.csv': 'Title,Cost\nPark,5\nPool,7\n', 'b.csv': csv('voter_id,vote', 'v1,"1,2"') },
      {},
      'give --named-by id',
    ],
    [
      { 'a.csv': csv('voter_id,vote', 'v1,1'), 'b.csv': csv('voter_id,vote', 'v2,1', 'v1,2') },
      {},
      'b.csv:3: the voter id "v1" is also in a.csv, on line 2',
    ],
    [
      { 'a.csv': csv('vote', '1', '2'), 'b.csv': csv('vote', '1', '2') },
      {},
      'b.csv: this table is a copy of a.csv',
    ],
    [
      { 'a.csv': csv('id,ranking', 'a,"1,2"'), 'b.csv': csv('id,vote', 'b,"1,2"') },
      {},
      'give --vote-type',
    ],
  ])('%#: %s', (files, options, message) =>
    expect(convert(files, options)).rejects.toThrow(message),
  );

  it('a price tells equal titles apart, and so does a list’s own separator', async () => {
    const priced = await convert({
      'projects.csv': twins,
      'b.csv': csv('id;Projects', 'a;Mural ($15,000)', 'b;Mural ($10,000)'),
    });
    const parted = await convert({
      'projects.csv': parts,
      'b.csv': csv('id,Projects', `a,"${TREES};Mural;"`, 'b,Trees;'),
    });
    expect([priced.ballots, parted.ballots]).toEqual(['6 5', '2,5 6']);
  });

  it('all bad rows are listed at once', async () => {
    const files = {
      'projects.csv': `${PROJECTS}6,Pool,lots\n`,
      'b.csv': csv('voter_id,vote', 'v1,7', 'v2,1', 'v2,2', 'v3,1,2', 'v4,8'),
    };
    const { problems } = await convert(files).catch((error) => error);
    expect(problems.map(({ file, line }) => `${file}:${line}`)).toEqual([
      'projects.csv:7',
      'b.csv:2',
      'b.csv:4',
      'b.csv:5',
      'b.csv:6',
    ]);
  });
});

describe('a doubt gets a warning with the option that settles it', () => {
  it.each([
    [
      csv('Nr;Anzahl;Stimmen', '1;3;1,2', '2;1;4'),
      '--column "Anzahl=count"',
      { columns: { Anzahl: { role: 'count' } } },
      '1,2 1,2 1,2 4',
    ],
    [
      csv('voter_id;vote;krotność', 'a;1,2;1', 'b;4;2'),
      '=count"',
      { columns: { C: { role: 'count' } } },
      '1,2 4 4',
    ],
    [
      csv('voter_id,vote,extra', 'a,"1,2",Mural', 'b,4,'),
      '--column "extra=vote"',
      { columns: { extra: { role: 'vote' } } },
      '1,2,5 4',
    ],
    [
      csv('voter_id;vote;ocena', 'a;1,2;7,9', 'b;4;8'),
      '--column "ocena=points"',
      { columns: { ocena: { role: 'points' } } },
      '1,2:7,9 4:8',
    ],
    [
      csv('id,Lähetetty,vote', '1,2026-05-01 10:00,1', '2,,2', '3,2026-05-01 10:00,3'),
      '--where "Lähetetty!="',
      { where: ['Lähetetty!='] },
      '1 3',
    ],
    [
      csv('voter_id,vote,Status', 'a,1,ważny', 'b,2,nieważny', 'c,3,ważny'),
      '--where "Status!=nieważny"',
      { where: ['Status!=nieważny'] },
      '1 3',
    ],
    [
      csv('voter_id,vote,confirmed', 'a,1,true', 'b,2,false'),
      '--where "confirmed!=false"',
      { where: ['confirmed=true'] },
      '1',
    ],
    [
      csv('id,1,2,3,4,5', '1,Yes,No,No,No,No', '2,N/A,Yes,No,No,No'),
      '--mark "N/A=no"',
      { marks: { 'N/A': false } },
      '1 2',
    ],
    [
      csv(
        'Time,Email,Projects',
        '2026-05-01,a@example.org,Mural',
        '2026-05-01,b@example.org,Mural',
        '2026-05-02,A@example.org,Playground',
      ),
      '--skip-row "b:4"',
      { table: 'b', skipRows: [4] },
      '5 5',
    ],
  ])('%j', async (text, option, correction, expected) => {
    expect((await convert({ 'b.csv': text })).warnings.join()).toContain(option);
    const settled = await convert({ 'b.csv': text }, { corrections: [correction] });
    expect([settled.ballots, settled.warnings]).toEqual([expected, []]);
  });

  it('a row’s own total that is wrong is pointed out', async () => {
    const rows = ['1,x,x,,,,2', '2,x,,,,,1', '3,x,,x,x,,3', '4,,x,,,,2'];
    const { warnings } = await convert({ 'b.csv': csv('Nr,1,2,3,4,5,Razem', ...rows) });
    expect(warnings).toEqual(['the column "Razem" says "2", but the row has 1 vote']);
  });
});

describe('several tables of ballots', () => {
  it('make one election, whatever their layouts, and a list of results is none of them', async () => {
    const { ballots, election, warnings } = await convert({
      'online.csv': csv('Timestamp,Projects,age', '2026-05-01,"Mural, Playground",30'),
      'paper.csv': csv('Nr karty;1;2;3;4;5', '1;;x;;;', '2;;;x;;'),
      'tally.csv': csv('Project,Votes', 'Mural,1', 'Playground,1', 'Bike racks,1'),
    });
    expect([ballots, [0, 1, 2].map((voter) => election.voters.id(voter))]).toEqual([
      '5,1 2 3',
      ['online:2', 'paper:1', 'paper:2'],
    ]);
    expect(warnings).toEqual([expect.stringContaining('is ignored; --table "tally=ballots"')]);
  });

  it('report a voter whose id a spreadsheet has changed', async () => {
    const { warnings } = await convert({
      'a.csv': csv('voter_id,vote', '0071,1'),
      'b.csv': csv('voter_id,vote', '71,2'),
    });
    expect(warnings).toEqual([
      expect.stringContaining('the same "voter_id" as the one in a.csv, on line 2'),
    ]);
  });
});

describe('what identifies a person', () => {
  const plain = { 'b.csv': csv('voter_id,vote,Name,contact,age', 'v1,1,Surname,a@example.org,30') };

  it('stays in a plain table, with a warning, until it is dropped', async () => {
    const [kept, dropped] = [await convert(plain), await convert(plain, { dropPersonal: true })];
    expect(kept.warnings).toEqual([expect.stringMatching(/"Name", "contact".*--drop-personal/)]);
    expect([kept, dropped].map(({ election }) => election.voters.columns)).toEqual([
      ['Name', 'contact', 'age'],
      ['age'],
    ]);
  });

  it.each([
    'Imię i nazwisko',
    'Adresse',
    'Telefoonnummer',
    'Código de acceso',
    'PESEL',
    'Prénom',
    'Nimi',
  ])('is left out of an export: %s', async (header) => {
    const rows = ['A', 'B', 'C'].map((own) => `2026-05-01,Surname ${own},Mural,30`);
    const { election } = await convert({ 'b.csv': csv(`Zeit,${header},Projekte,Alter`, ...rows) });
    expect(election.voters.columns).toEqual(['Zeit', 'Alter']);
  });

  it('is not written as the voter’s id either', async () => {
    const { text } = await convert({
      'b.csv': csv('Voter,Projects', 'a@example.org,Mural', 'b@example.org,Mural'),
    });
    expect(text).not.toContain('@');
  });
});

describe('projects', () => {
  const ballots = { 'b.csv': csv('voter_id,vote', 'v1,Park') };
  it.each([
    [csv('Nr;Titel;Kosten', '1;Park;50.000 €', '2;Bad;1.250,50 €'), '1 50000, 2 1250.5', 'EUR'],
    [csv('N°;Intitulé;Coût (€)', '7;Park;50 000', '8;Piscine;12,5'), '7 50000, 8 12.5', 'EUR'],
    [csv('Nummer;Naam;Bedrag', '1;Park;€ 50.000,-', '2;Bad;€ 900,-'), '1 50000, 2 900', 'EUR'],
    [csv('Proyecto,Presupuesto', 'Park,"$1,070"', 'Piscina,$20'), '1 1070, 2 20', 'USD'],
    [
      csv(
        'Lp.;Nr projektu;Nazwa zadania;Szacunkowy koszt',
        '1;P12;Park;5 000 zł',
        '2;P7;Basen;70 zł',
      ),
      'P12 5000, P7 70',
      'PLN',
    ],
    [csv('Tunnus;Hanke;Hinta', '1;Park;5000', '2;Allas;7000'), '1 5000, 2 7000', undefined],
    [
      csv('id,name,cost', 'North', '1,Park,5', 'South side,,', '2,Pool,7', ',Kokku,12'),
      '1 5, 2 7',
      undefined,
    ],
    [csv('id,name,cost', '1,Park,5', '2,Pool,7', '3,Both,12'), '1 5, 2 7, 3 12', undefined],
  ])('%j', async (projects, expected, currency) => {
    const { election } = await convert({ ...ballots, 'projects.csv': projects });
    expect([
      election.projects.map(({ id, cost }) => `${id} ${cost}`).join(', '),
      election.meta.currency,
    ]).toEqual([expected, currency]);
  });

  it.each([
    [csv('id;name;cost', '1;Park;5 €', '2;Pool;7 zł'), {}, 'projects.csv:3: this amount is in zł'],
    [csv('id;name;cost', '1;Park;5 €'), { meta: { currency: 'CHF' } }, 'currency is "CHF"'],
    [csv('id;name;cost', '1;Park;KWD 1.070'), {}, 'can be read as'],
    [csv('id;name;cost', '1;Park;50k €'), {}, 'must be a number'],
    [csv('id;name;cost', '1;Park;-5 €'), {}, 'must not be negative'],
    [csv('id;name;cost', '1;Park;5', '2;Pool;'), {}, 'projects.csv:3: the cost is missing'],
    [csv('id;name;cost', '1;Park;5', '2;Pool;7', 'Total;;20'), {}, 'not the sum of the costs'],
    [
      csv('Nr;Name;Kosten geschätzt;Kosten geprüft', '1;Park;500;700'),
      {},
      'may hold the costs, as may another',
    ],
  ])('%j is refused', (projects, options, message) =>
    expect(convert({ ...ballots, 'projects.csv': projects }, options)).rejects.toThrow(message),
  );

  it('a budget in a currency settles its own thousands and those of the costs', async () => {
    const { election } = await convert(
      { ...ballots, 'projects.csv': csv('id;name;cost', '1;Park;5,000') },
      { budget: '€100,000' },
    );
    expect([election.budget, election.projects[0].cost].map(String)).toEqual(['100000', '5000']);
  });

  it('a column "Selected" of yes and no is not taken for the result', async () => {
    const files = {
      ...ballots,
      'projects.csv': csv('id,name,cost,Selected', '1,Park,5,Yes', '2,Pool,7,No'),
    };
    const won = await convert(files, {
      corrections: [{ columns: { Selected: { role: 'winner' } } }],
    });
    expect((await convert(files)).election.projects[0].attributes.selected).toBeUndefined();
    expect(won.election.projects.map(({ attributes }) => attributes.selected)).toEqual(['1', '0']);
  });
});
