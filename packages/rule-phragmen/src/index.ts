export {
  phragmen,
  type PhragmenOptions,
  type PhragmenOutcome,
  type PhragmenRound,
} from './phragmen.js';
