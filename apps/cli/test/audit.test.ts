import { casePath } from '@pb/testing/node';
import { expect, it } from 'vitest';
import { pb, TOWN } from './pb.js';

it('a bare audit checks the default count against the default axioms', () => {
  const { status, json } = pb('audit', TOWN, '--json');
  const [{ format, audited, axioms }] = json();
  expect([status, format, audited, Object.keys(axioms)]).toEqual([
    0,
    1,
    'count',
    ['feasibility', 'exhaustiveness', 'jr', 'ejr1', 'ejr', 'ejr+'],
  ]);
});

it('the official result of the town leaves districts with nothing', () => {
  const { status, stdout } = pb('audit', TOWN, '--official');
  expect(status).toBe(1);
  expect(stdout).toMatch(/EJR +violated +cost +exact, follows from JR/);
  expect(stdout.replaceAll('\n', ' ')).toMatch(
    /\d+ voters \(.*% of all\) have a share of [\d,]+ USD\. That would buy “.*They got nothing\. This breaks the promise: “No group .* research: JR\./,
  );
});

it('a typed list is audited, with the solver where it is needed', () => {
  const [{ axioms }] = pb('audit', TOWN, '--winners', 'C,D,E', '--axioms', 'all', '--json').json();
  expect(axioms).toMatchObject({
    feasibility: { verdict: 'violated' },
    core: {
      verdict: 'violated',
      basis: 'exact',
      witness: { projects: expect.any(Array), voters: expect.any(Array) },
    },
    priceability: { verdict: 'violated', basis: 'exact' },
    psc: { verdict: 'not-applicable' },
  });
});

it('the options of count apply', () => {
  const args = [
    'audit',
    casePath('paper-example-9'),
    '--utility',
    'lexicographic',
    '--axioms',
    'psc,fjr',
    '--json',
  ];
  expect(pb(...args, '--rule', 'gcr').json()[0].axioms).toMatchObject({
    psc: { verdict: 'violated' },
    fjr: { verdict: 'holds', utility: 'lexicographic' },
  });
  expect(pb(...args).json()[0].axioms.psc.verdict).toBe('holds');
});

it.each([
  [['--axioms', 'luck'], 'must be one of'],
  [['--winners', 'C,Z'], 'no project "Z"'],
  [['--official', '--rule', 'greedy'], 'cannot be used with'],
  [['--axioms', 'alpha-core', '--alpha', '0.5'], 'at least 1'],
])('%j is refused', (flags, message) => {
  expect(pb('audit', TOWN, ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
