import { setFlagsFromString } from 'node:v8';

/**
 * For many short tasks, on which much of the optimising compiler's work never pays. The flags hold
 * for all threads, and one that starts after them cannot use Node's precompiled modules. So where
 * there are workers, they call this.
 */
export function compileSparingly(): void {
  setFlagsFromString('--no-turbo-inlining');
  // Later engines have no such flag, and would print an error.
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=1000000');
}
