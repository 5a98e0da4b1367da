import { expect, it } from 'vitest';
import { pb, save, TOWN, town } from './pb.js';

it('the official result of the town matches', () => {
  expect(pb('verify', TOWN)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(': matches\n'),
  });
});

it('a changed winner differs, and is named', () => {
  const file = save(
    'changed.pb',
    town
      .replace('Northside;Sport;1', 'Northside;Sport;0')
      .replace('Eastside;Parks;0', 'Eastside;Parks;1'),
  );
  const { status, stdout } = pb('verify', file);
  expect(status).toBe(1);
  expect(stdout).toMatch(/Only official +F Community garden.*\nOnly recount +D New roof/);
  expect(pb('verify', file, '--json').json()).toMatchObject([
    { format: 1, verdict: 'differs', onlyOfficial: ['F'], onlyRecount: ['D'] },
  ]);
});

it('another way of breaking a tie matches, and says so', () => {
  const text =
    'META\nbudget;5\nvote_type;approval\nrule;equalshares\nPROJECTS\nproject_id;cost;selected\na;5;0\nb;5;1\nVOTES\nvoter_id;vote\n1;a,b\n';
  expect(pb('verify', save('tie.pb', text)).stdout).toMatch(
    /matches\n.*if a tie is broken another way[^]*b before a/,
  );
});
