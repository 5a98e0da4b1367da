export { greedy, type GreedyOptions } from './greedy.js';
