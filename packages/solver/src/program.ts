export interface Variable {
  /** Its coefficient in the objective, which is maximised. Default: 0. */
  readonly gain?: number;
  /** Default: 0. */
  readonly min?: number;
  /** Default: infinity. */
  readonly max?: number;
  readonly isInteger?: boolean;
}

/** min ≤ Σ coefficient × variable ≤ max. A variable appears once. */
export interface Row {
  readonly terms: readonly (readonly [variable: number, coefficient: number])[];
  readonly min?: number;
  readonly max?: number;
}

/** A linear or mixed-integer program. It is plain data until it is solved. */
export class Program {
  readonly variables: Variable[] = [];
  readonly rows: Row[] = [];

  /** Gives the variable's number. */
  addVariable(variable: Variable = {}): number {
    return this.variables.push(variable) - 1;
  }

  /** Gives the row's number. */
  addRow(row: Row): number {
    return this.rows.push(row) - 1;
  }
}
