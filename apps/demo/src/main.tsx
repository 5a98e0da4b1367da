/// <reference types="vite/client" />
import { SECTION_STYLES } from '@pb/report/styles';
import { render } from 'preact';
import './app.css';
import { App } from './views/app.js';

document.head.prepend(
  Object.assign(document.createElement('style'), { textContent: SECTION_STYLES }),
);
render(<App />, document.getElementById('app') as HTMLElement);
