import type { JSX } from 'preact';
import { say } from '../language.js';
import type { CountView } from '../protocol.js';

type Props = NonNullable<CountView['vote']> & {
  readonly shown: number;
  readonly onChoose: (pot: string) => void;
};

/** The pots of a vote with their money, and its totals. */
export function Pots({
  table: { header, rows, total },
  totals,
  shown,
  onChoose,
}: Props): JSX.Element {
  const figures = (row: readonly string[]): JSX.Element[] =>
    row.slice(1).map((text, at) => (
      <td key={at} class="number">
        {text}
      </td>
    ));
  return (
    <section class="panel pots" aria-label={say('topic.pots')}>
      <p class="notes id">
        {totals.map(({ label, text }) => (
          <span key={label}>
            <b>{label}:</b> {text}.{' '}
          </span>
        ))}
      </p>
      <div class="scroll">
        <table>
          <thead>
            <tr>
              {header.map((title, at) => (
                <th key={at} scope="col" class={at > 0 ? 'number' : undefined}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, k) => (
              <tr key={k} aria-current={k === shown}>
                <th scope="row">
                  <button onClick={() => onChoose(row[0])}>{row[0]}</button>
                </th>
                {figures(row)}
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row">{total[0]}</th>
              {figures(total)}
            </tr>
          </tfoot>
        </table>
      </div>
    </section>
  );
}
