import { type Contest, Selection } from '@pb/model/kit';
import { FloatInstance } from './float-instance.js';

/** What stays the same from count to count while Add1 varies the endowment. */
export interface CountContext {
  readonly floats: FloatInstance;
  /** The given winners by id, and what they leave of the budget. */
  readonly given: readonly string[];
  readonly left: bigint;
  /** The projects that are open at the start. */
  readonly open: readonly number[];
}

export function contextOf(contest: Contest, given: readonly string[] = []): CountContext {
  const start = new Selection(contest, given);
  const open = start.openProjects();
  return {
    floats: new FloatInstance(contest, open, start.winners),
    given,
    left: start.left,
    open,
  };
}
