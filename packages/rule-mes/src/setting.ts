import { type Contest, Selection } from '@pb/model/kit';
import { MARGIN } from './purses.js';
import { Sketch } from './sketch.js';

/** What stays the same from count to count while Add1 varies the endowment. */
export interface Setting {
  readonly sketch: Sketch;
  /** The ids of the given winners, and what they leave of the budget. */
  readonly given: readonly string[];
  readonly left: bigint;
  /** By project, a lower bound on ρ under any endowment: as if every supporter could pay in full. */
  readonly bounds: Float64Array;
  /** The projects that are open at the start, with the lowest bound last. */
  readonly open: readonly number[];
}

export function settingOf(contest: Contest, given: readonly string[] = []): Setting {
  const sketch = new Sketch(contest);
  const start = new Selection(contest, given);
  const open = start.openProjects();
  const bounds = new Float64Array(sketch.columns.length);
  for (const project of sketch.isUsable ? open : []) {
    const { cost, totalLevels, factor } = sketch.columns[project];
    bounds[project] = (cost / totalLevels / factor) * (1 - MARGIN);
  }
  return {
    sketch,
    given,
    left: start.left,
    bounds,
    open: open.sort((a, b) => bounds[b] - bounds[a]),
  };
}
