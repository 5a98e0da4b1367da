import type { Phase } from './descriptor.js';

/** The phases that any rule's outcome may have, through a completion or a regulation. */
export const PHASES = {
  given: { isUnpaid: true },
  'equal-shares': { won: 'won.shares', note: 'note.equalShares', tiesCommute: true },
  greedy: {
    won: 'won.mostVotes',
    lost: 'lost.outvoted',
    stopped: 'lost.stopped',
    note: 'note.greedy',
    asCompletion: { won: 'won.leftover', lost: 'lost.ranOut' },
    isUnpaid: true,
    tiesCommute: true,
  },
  phragmen: { won: 'won.saved', stopped: 'lost.stopped', note: 'note.phragmen', asCompletion: {} },
  perturbation: { won: 'won.helped', note: 'note.perturbation', asCompletion: {} },
  'second-pass': {
    won: 'won.secondPass',
    note: 'note.secondPass',
    asCompletion: {},
    isUnpaid: true,
  },
} satisfies Record<string, Phase>;

/** @param own The phases of the rule that counted. */
export function phaseOf(name: string, own: Readonly<Record<string, Phase>> = {}): Phase {
  const known = [own, PHASES as typeof own].find((phases) => Object.hasOwn(phases, name));
  return known?.[name] ?? {};
}
