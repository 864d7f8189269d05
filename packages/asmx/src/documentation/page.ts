import { createHash } from 'node:crypto';
import type { Answer } from '@samewire/http';
import { html, type Html, trusted } from './html.js';
import { script } from './page-script.js';
import { style } from './page-style.js';

const hashOf = (text: string) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

const policy = [
  "default-src 'none'",
  `style-src ${hashOf(style)}`,
  `script-src ${hashOf(script)}`,
  "connect-src 'self'",
  "form-action 'self'",
  'img-src data:',
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');

// Outside the template, where a formatter would add white space that the hashes do not cover.
const styleElement = trusted(`<style>${style}</style>`);
const scriptElement = trusted(`<script>${script}</script>`);

/** A page that needs no other file, and may load none. */
export function page(status: number, title: string, header: Html, main: Html): Answer {
  const { markup } = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        <link rel="icon" href="data:," />
        <link rel="alternate" type="text/xml" href="?disco" />
        ${styleElement}
      </head>
      <body>
        <header>${header}</header>
        <main>${main}</main>
        ${scriptElement}
      </body>
    </html>`;
  return {
    status,
    contentType: 'text/html; charset=utf-8',
    body: markup,
    headers: ['Content-Security-Policy', policy, 'X-Content-Type-Options', 'nosniff'],
  };
}
