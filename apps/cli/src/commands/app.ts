import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { checkOutput, readInput, writeWhole } from '../io/files.js';
import { printable, printWarning } from '../terminal/printable.js';

const HELP = `
The app is one HTML file that works offline. With --output, copy it to any computer and
open it by a double click.`;

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

export function addApp(program: Command): void {
  program
    .command('app')
    .description('open the app in your browser')
    .addHelpText('after', HELP)
    .option('-o, --output <file>', 'write it to this file instead')
    .action(async ({ output }: { output?: string }) => {
      const file = fileURLToPath(new URL('pb-app.html', import.meta.url));
      if (output !== undefined) {
        checkOutput(output, [file]);
        writeWhole([output, readInput(file)]);
        return console.error(`Wrote ${printable(output)}`);
      }
      console.log(file);
      const { spawn } = await import('node:child_process');
      spawn(OPENERS[process.platform] ?? 'xdg-open', [file], { detached: true, stdio: 'ignore' })
        .on('error', () => printWarning('no browser could be started; open that file yourself'))
        .unref();
    });
}
