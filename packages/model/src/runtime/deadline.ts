import { type Numeric, numericOption } from '../numbers/amounts.js';
import { type Controls, createPulse, type Progress } from './controls.js';

/** The controls of work that can take exponential time. */
export interface SearchControls extends Controls {
  /** In seconds; `Infinity` for none. Default: 60. */
  readonly timeLimit?: Numeric;
}

/** A search that yields every few milliseconds of work, so that it can be watched and stopped. */
export type Search<Result> = Generator<undefined, Result, void>;

const BREATH_MS = 50;

/** The time that one piece of work may take, counted from its start. */
export class Deadline {
  readonly seconds: number;
  readonly pulse: ReturnType<typeof createPulse>;
  private readonly end: number;
  private lastBreath = performance.now();

  constructor(controls: SearchControls) {
    const { timeLimit = 60 } = controls;
    this.seconds =
      timeLimit === Infinity ? Infinity : numericOption('the time limit', timeLimit).toNumber();
    this.end = performance.now() + 1000 * this.seconds;
    this.pulse = createPulse(controls);
    controls.signal?.throwIfAborted();
  }

  get secondsLeft(): number {
    return Math.max(0, (this.end - performance.now()) / 1000);
  }

  /**
   * Drives a search to its end, or gives undefined if time runs out first. It lets the event loop
   * turn now and then, so that a signal can arrive.
   *
   * @param mostYields Gives up sooner, after an amount of work that is the same on every machine.
   */
  async run<Result>(
    search: Search<Result>,
    status: () => Progress,
    mostYields = Infinity,
  ): Promise<{ result: Result } | undefined> {
    for (let yields = 0; yields <= mostYields; yields++) {
      const { done, value } = search.next();
      if (done) return { result: value };
      if (performance.now() - this.lastBreath > BREATH_MS) {
        await new Promise((resolve) => setTimeout(resolve));
        this.lastBreath = performance.now();
      }
      this.pulse(status);
      if (this.secondsLeft === 0) break;
    }
    return undefined;
  }
}

const WORK_BETWEEN_YIELDS = 500_000;

/** Tells a search when to yield. A unit of work is about one pass of an inner loop. */
export class Pace {
  private work = 0;

  isDue(work: number): boolean {
    this.work += work + 100;
    if (this.work < WORK_BETWEEN_YIELDS) return false;
    this.work = 0;
    return true;
  }
}
