export interface Progress {
  /** A short line for a person. */
  readonly message: string;
  /** From 0 to 1, where it can be estimated. */
  readonly fraction?: number;
}

/** How a caller follows and stops long work. */
export interface Controls {
  /** Called at most ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
  /** Once it is aborted, the work throws its reason. */
  readonly signal?: AbortSignal;
}

const REPORT_INTERVAL_MS = 100;

/** Returns a function for loops to call often: it heeds the signal and reports progress. */
export function createPulse({ onProgress, signal }: Controls): (status: () => Progress) => void {
  let lastReport = -Infinity;
  return (status) => {
    if (onProgress && Date.now() - lastReport >= REPORT_INTERVAL_MS) {
      lastReport = Date.now();
      onProgress(status());
    }
    signal?.throwIfAborted();
  };
}
