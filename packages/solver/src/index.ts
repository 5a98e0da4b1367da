export { locateSolver, SolverError } from './load.js';
export { Program, type Row, type Variable } from './program.js';
export { type Solution, solve, type SolveOptions } from './solve.js';
