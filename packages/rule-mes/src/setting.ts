import { type Contest, Selection } from '@pb/model/kit';
import { Sketch } from './sketch.js';

/** What stays the same from count to count while Add1 varies the endowment. */
export interface Setting {
  readonly sketch: Sketch;
  /** The given winners by id and by position, and what they leave of the budget. */
  readonly given: readonly string[];
  readonly funded: readonly number[];
  readonly left: bigint;
  /** The projects that are open at the start. */
  readonly open: readonly number[];
}

export function settingOf(contest: Contest, given: readonly string[] = []): Setting {
  const start = new Selection(contest, given);
  const open = start.openProjects();
  return {
    sketch: new Sketch(contest, open, start.winners),
    given,
    funded: start.winners,
    left: start.left,
    open,
  };
}
