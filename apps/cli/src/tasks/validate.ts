import { english } from '@pb/language';
import { describeProblem, type Problem, validatePabulib } from '@pb/pabulib-io';
import type { Answer, Task } from '../batch/job.js';
import { readInput } from '../io/files.js';
import { ballotRulesIn, stampOf } from '../io/source.js';
import { jsonLine, printable } from '../terminal/printable.js';

export async function run({ file, flags, format, settings, regulation }: Task): Promise<Answer> {
  const bytes = readInput(file);
  const { encoding, decimalMark, allow } = flags;
  const { valid, errors, warnings } = validatePabulib(bytes, {
    file,
    encoding,
    decimalMark,
    allow,
    ...ballotRulesIn(bytes, { flags, settings }),
    forPabulib: true,
  });
  const isFinding = !valid;
  if (format === 'json') {
    const brief = ({ code, line, message }: Problem): object => ({ code, line, message });
    return {
      text: jsonLine({
        ...stampOf(file, bytes),
        regulation,
        valid,
        errors: errors.map(brief),
        warnings: warnings.map(brief),
      }),
      isFinding,
    };
  }
  if (format === 'csv') {
    const { toCsv } = await import('@pb/tables');
    const rows = [...errors, ...warnings].map(({ severity, line, code, message }) => [
      file,
      severity,
      line,
      code,
      message,
    ]);
    return {
      header: toCsv([['file', 'severity', 'line', 'code', 'message']]),
      text: toCsv(rows),
      isFinding,
    };
  }
  const list = (title: string, problems: readonly Problem[]): string[] =>
    problems.length === 0
      ? []
      : [title, ...problems.map((problem) => `  ${printable(describeProblem(problem))}`)];
  const verdict = `${printable(file)}: ${english.say('validate.verdict', { valid, errors: errors.length, warnings: warnings.length })}`;
  return {
    text: `${[verdict, ...list('Errors:', errors), ...list('Warnings:', warnings)].join('\n')}\n`,
    isFinding,
  };
}
