// The other languages. Each is loaded when it is asked for.
export { LANGUAGES, loadLanguage } from './load.js';
export { parseMessages, valuesIn } from './own-messages.js';
