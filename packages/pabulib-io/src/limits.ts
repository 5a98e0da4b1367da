/** Past these a file is refused. All are far above any real election. */
export const LIMITS = Object.freeze({
  fileBytes: 2 ** 29,
  voters: 10_000_000,
  projects: 10_000,
  metaKeys: 10_000,
  columns: 20_000,
  cellBytes: 2 ** 20,
  digits: 100,
  distinctPoints: 1_000_000,
  /** The projects named on all ballots, once rows with weights are written out. */
  weightedVotes: 50_000_000,
});
