// The margins of all projects against one count, as whole processes.
import { cities, generated } from './elections.js';
import { inTurns, pb, printTable } from './measure.js';

export default function margins({ runs }) {
  const rows = [...cities, generated(10_000, 50)].map(([name, file]) => {
    const [counted, explained] = inTurns(
      runs,
      () => pb('count', file, '--json'),
      () => pb('explain', file, '--margins', '--json'),
    );
    return {
      Election: name,
      Projects: counted.lines()[0].projects.length,
      Unknown: explained.stdout.split('"unknown"').length - 1,
      'Count, s': counted.wallMs / 1000,
      'All margins, s': explained.wallMs / 1000,
      Ratio: explained.wallMs / counted.wallMs,
    };
  });
  printTable('Margins under Add1U', rows);
}
