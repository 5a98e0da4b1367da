import { printable } from './printable.js';

/** Shows progress on stderr once work has lasted: in place on a terminal, now and then in a log. */
export class StatusLine {
  private readonly isLive = process.stderr.isTTY;
  private dueAt = Date.now() + (this.isLive ? 500 : 2000);
  private isShown = false;

  show(message: string): void {
    if (Date.now() < this.dueAt) return;
    this.dueAt = Date.now() + (this.isLive ? 80 : 5000);
    const text = printable(message);
    const width = (process.stderr.columns || 80) - 1;
    process.stderr.write(this.isLive ? `\r\x1b[K${text.slice(-width)}` : `${text}\n`);
    this.isShown = this.isLive;
  }

  /** Makes way for other output. */
  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}
