import type { VoterExplanation } from '@pb/analysis';
import { english, type Language } from '@pb/language';
import { Fraction, toFraction } from '@pb/model';
import type { CountResult } from '@pb/workflows';
import { type Html, markup, table } from '../html.js';
import { cash, nameOf, statusTag } from '../names.js';

/** Where one voter's share went. */
export function shareSection(
  result: Pick<CountResult, 'projects' | 'currency' | 'budget' | 'voters'>,
  { ballot, payments, share, earned, left }: VoterExplanation,
  language: Language = english,
): Html {
  const { say } = language;
  const amount = (value: Fraction = Fraction.ZERO): string => cash(result, value, language);
  const helped = (payments ?? []).filter(
    ({ project }) => !ballot.some((own) => own.project === project),
  );
  const rows = [
    ...ballot,
    ...helped.map(({ project }) => ({ project, funded: true, status: 'funded' as const })),
  ];
  const paidFor = (id: string): Fraction | undefined =>
    payments?.find(({ project }) => project === id)?.amount;
  const equal = toFraction(result.budget).dividedBy(Fraction.of(result.voters));
  const sentences = [
    say('share.won', {
      won: ballot.filter(({ funded }) => funded).length,
      projects: ballot.length,
    }),
    payments && share?.sign === 1 && say('share.started', { share: amount(share) }),
    payments && share?.compare(equal) === 1 && say('share.raised', { equal: amount(equal) }),
    payments && earned?.sign === 1 && say('share.earned', { earned: amount(earned) }),
    payments
      ? say('share.paid', {
          paid: amount(Fraction.sum(payments.map((own) => own.amount))),
          left: amount(left),
        })
      : say('share.noPayments'),
    payments &&
      ballot.some(
        ({ project, funded, status = 'funded' }) =>
          funded && status === 'funded' && !paidFor(project),
      ) &&
      say('share.forFree'),
    helped.length > 0 && say('share.helped'),
  ];
  return markup`<p>${sentences.filter(Boolean).join(' ')}</p>${table<(typeof rows)[number]>(
    '',
    [
      { title: say('column.project'), cell: ({ project }) => nameOf(result, project, language) },
      {
        title: say('column.result'),
        cell: ({ funded, status = funded ? 'funded' : 'lost' }) => statusTag(status, language),
      },
      payments !== undefined && {
        title: say('share.youPaid'),
        cell: ({ project }) => (paidFor(project) ? amount(paidFor(project)) : '–'),
        isNumeric: true,
      },
    ],
    rows,
  )}`;
}
