import type { Phase } from './descriptor.js';

/** Of the phases below, and `given`: those in which no voter pays, and the one in which voters earn as they go. */
export const UNPAID = ['given', 'greedy', 'second-pass'];
export const EARNING = 'phragmen';

/** The phases that any rule's outcome may have, through a completion or a regulation. */
export const PHASES = {
  'equal-shares': { won: 'won.shares', note: 'note.equalShares', tiesCommute: true },
  greedy: {
    won: 'won.mostVotes',
    lost: 'lost.outvoted',
    stopped: 'lost.stopped',
    note: 'note.greedy',
    asCompletion: { won: 'won.leftover', lost: 'lost.ranOut' },
    tiesCommute: true,
  },
  phragmen: { won: 'won.saved', stopped: 'lost.stopped', note: 'note.phragmen', asCompletion: {} },
  perturbation: { won: 'won.helped', note: 'note.perturbation', asCompletion: {} },
  'second-pass': {
    won: 'won.secondPass',
    note: 'note.secondPass',
    asCompletion: {},
  },
} satisfies Record<string, Phase>;

/** @param own The phases of the rule that counted. */
export function phaseOf(name: string, own: Readonly<Record<string, Phase>> = {}): Phase {
  const known = [own, PHASES as typeof own].find((phases) => Object.hasOwn(phases, name));
  return { ...known?.[name], ...(UNPAID.includes(name) && { isUnpaid: true }) };
}
