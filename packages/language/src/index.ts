export { inputError, optionError, phraseOf } from './errors.js';
export { english, Language, type Messages } from './language.js';
export {
  figure,
  joined,
  type MessageId,
  money,
  percent,
  type Phrase,
  phrase,
  projectName,
  type Value,
  type Values,
  verbatim,
} from './phrase.js';
