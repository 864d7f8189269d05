import { html, pageWriter } from '@samewire/http';
import { script } from './page-script.js';

export const page = pageWriter({
  script,
  head: html`<link rel="alternate" type="text/xml" href="?disco" />`,
});
