/** Of several files, the highest code counts. */
export const EXIT = { done: 0, finding: 1, badInput: 2, interrupted: 130 } as const;
