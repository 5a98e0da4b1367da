/// <reference types="vite/client" />
import { SECTION_STYLES } from '@pb/report/styles';
import { render } from 'preact';
import { readAddress } from './address.js';
import { languageFor, speak } from './language.js';
import { App } from './views/app.js';
import './app.css';

document.head.prepend(
  Object.assign(document.createElement('style'), { textContent: SECTION_STYLES }),
);
void speak(languageFor(readAddress().lang)).then(() =>
  render(<App />, document.getElementById('app') as HTMLElement),
);
