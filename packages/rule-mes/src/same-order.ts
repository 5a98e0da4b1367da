import { Count, type PricedProject } from './count.js';
import type { Endowment } from './endowment.js';
import type { CountContext } from './context.js';

/** A round at the high end of a range. */
interface Round {
  /** The winner, and then the rivals that might catch up with it within the range. */
  readonly projects: readonly number[];
  /** For each, the levels of its supporters who pay in full. */
  readonly levels: readonly bigint[];
}

const payingLevels = ({ balances }: Count, { price }: PricedProject): bigint =>
  price.denominator / balances.denominator;

/**
 * Proves, in exact numbers, that every endowment from that of a finished count up to `high` buys
 * the same projects. It serves where doubles cannot: across lasting ties, and steps too fine.
 *
 * For a fixed order of purchases every balance rises with the endowment, so every ρ falls. A winner
 * stays ahead of a rival throughout if its ρ at the low end is ahead of the rival's at the high end.
 * Failing that, it is enough to be ahead at each end, if both ρ are affine in between. To be ahead is
 * to have the lower ρ, or an equal one and to have won that tie at the low end.
 */
export function staysAlike(context: CountContext, low: Count, high: Endowment): boolean {
  const { projects } = context.floats.contest.election;
  const count = new Count(context, high);
  const rounds: Round[] = [];
  for (const atLow of low.purchases) {
    const { tiedWith } = low.selection.rounds[count.selection.rounds.length];
    const threatens = (rival: PricedProject, winner: PricedProject): boolean => {
      const order = count.compare(rival, winner);
      return (
        rival.project !== winner.project &&
        (order < 0 || (order === 0 && !tiedWith.includes(projects[rival.project].id)))
      );
    };
    const offers = count.offersUpTo(atLow);
    const atHigh = offers.filter((offer) => offer.project === atLow.project)[0];
    const close = [atHigh, ...offers.filter((offer) => threatens(offer, atLow))];
    if (close.some((offer) => threatens(offer, atHigh))) return false;
    rounds.push({
      projects: close.map(({ project }) => project),
      levels: close.map((offer) => payingLevels(count, offer)),
    });
    count.buy(atHigh);
  }
  if (count.offersUpTo().length > 0) return false;
  const last = rounds.findLastIndex((round) => round.projects.length > 1);
  return (
    last < 0 || areAffine(new Count(context, low.balances.endowment), rounds.slice(0, last + 1))
  );
}

/**
 * While the same supporters fall short, a price and the balances after it are affine in the balances
 * before. Those who fall short only get fewer as the endowment rises, so they are the same throughout
 * if the others have the same sum of levels at both ends.
 */
function areAffine(low: Count, rounds: readonly Round[]): boolean {
  return rounds.every(({ projects, levels }) => {
    const offers: PricedProject[] = [];
    for (const [k, project] of projects.entries()) {
      const price = low.balances.priceOf(project, 0);
      if (price === undefined || payingLevels(low, { project, price }) !== levels[k]) return false;
      offers.push({ project, price });
    }
    low.buy(offers[0]);
    return true;
  });
}
