// What the pages leave out, because it would tell what a few voters have on their ballots.
import { english, joined, type Phrase, phrase, type Value } from '@pb/language';
import type { ReportData } from '@pb/workflows';

/** Of fewer voters than this, no page says what else they voted or paid for. */
const FEWEST_TOLD = 5;

type Explained = ReportData['explanation']['projects'][number];

/** The sentences with the money that supporters had left, from which their other votes follow. */
const SPENDING = ['explain.spending', 'explain.beforeCompletion'];
const SHORTAGE = ['lost.short', 'lost.uneven'];

const idOf = (value: Value): string => (value as Partial<Phrase> | undefined)?.id ?? '';

export function withoutSmallGroups(data: ReportData): ReportData {
  const { result, explanation, audit } = data;
  const small = new Set(
    result.projects.filter(({ votes }) => votes < FEWEST_TOLD).map(({ id }) => id),
  );
  const leftOut = phrase('secrecy.project', { fewest: FEWEST_TOLD });

  function projectOf(own: Explained): Explained {
    const { money, paragraphs: all = [] } = own;
    if (money === undefined) return own;
    if (!small.has(own.project)) {
      // Those who paid for a small winner are as few as its supporters.
      const first = money.takenBy.findIndex(({ project }) => small.has(project));
      if (first < 0) return own;
      const paragraphs = all.filter((value) => first > 0 || idOf(value) !== 'explain.spending');
      return { ...own, paragraphs, money: { ...money, takenBy: [] } };
    }
    const paragraphs = [
      ...all
        .filter((value) => !SPENDING.includes(idOf(value)))
        .map((value) => (SHORTAGE.includes(idOf(value)) ? phrase('secrecy.short') : value)),
      leftOut,
    ];
    return { ...own, money: undefined, paragraphs, text: english.render(joined(paragraphs)) };
  }

  const rounds = explanation.rounds.map((round) => {
    const told = (purchase: typeof round.purchase): typeof round.purchase =>
      purchase && !small.has(round.project)
        ? { ...purchase, rivals: purchase.rivals.filter(({ project }) => !small.has(project)) }
        : undefined;
    return {
      ...round,
      purchase: told(round.purchase),
      paidInCompletion: told(round.paidInCompletion),
    };
  });
  const verdicts = Object.entries(audit).map(([axiom, verdict]) => {
    const voters = verdict.witness?.voters.length ?? 0;
    const own = phrase('secrecy.witness', { fewest: FEWEST_TOLD });
    const isSmall = voters > 0 && voters < FEWEST_TOLD;
    return [axiom, isSmall ? { ...verdict, phrase: own, witness: undefined } : verdict];
  });
  return {
    ...data,
    explanation: { ...explanation, rounds, projects: explanation.projects.map(projectOf) },
    audit: Object.fromEntries(verdicts) as typeof audit,
  };
}

/** Where voters pay, the cost at which a project wins is what its supporters had left. */
export function hasSecretMargins({ share, projects }: ReportData['result'], id: string): boolean {
  return share !== undefined && projects.some((own) => own.id === id && own.votes < FEWEST_TOLD);
}
