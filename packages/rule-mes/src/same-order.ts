import { Count } from './count.js';
import type { Endowment } from './endowment.js';
import type { Setting } from './setting.js';

/**
 * Proves, in exact numbers, that every endowment from that of a finished count up to `high` buys
 * the same projects. It serves where doubles cannot: across lasting ties, and steps too fine.
 *
 * For a fixed order of purchases every balance rises with the endowment, so every ρ falls. The
 * order holds throughout if each winner at the low end still beats its rivals at the high end,
 * or equals only those that it has beaten on the tie-break.
 */
export function staysAlike(setting: Setting, low: Count, high: Endowment): boolean {
  const { projects } = setting.sketch.contest.election;
  const count = new Count(setting, high);
  for (const winner of low.purchases) {
    const { tiedWith } = low.selection.rounds[count.selection.rounds.length];
    const offers = count.offersUpTo(winner);
    const isBeaten = offers.some(
      (offer) =>
        offer.project !== winner.project &&
        (count.compare(offer, winner) < 0 || !tiedWith.includes(projects[offer.project].id)),
    );
    if (isBeaten) return false;
    count.buy(offers.filter((offer) => offer.project === winner.project)[0]);
  }
  return count.offersUpTo().length === 0;
}
