// What a piece of evidence for a reading is worth. The unit is roughly a bit: each one halves the chance that
// the cells would fit so well by accident. The figures only order guesses, and no vote is counted with them.

export const WEIGHT = {
  /** A cell that names a project by a title or by an id with letters, or a mark under a project. */
  named: 4,
  /** A column of lists of ids, or of ids that few numbers are. */
  shape: 8,
  /** A cell of votes that names no project. */
  fault: -3,
  /** Each question of a ballot after the first. */
  question: -3,
  /** A header's word, which is so worth about as much as a coincidence in a small table. */
  word: 6,
  /** A reading that is not so far ahead of another one leaves a doubt. */
  lead: 4,
} as const;
