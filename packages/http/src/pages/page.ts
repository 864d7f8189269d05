import { createHash } from 'node:crypto';
import type { Answer } from '../response/send.js';
import { html, type Html, trusted } from './html.js';
import { style } from './page-style.js';

export interface PageKind {
  /** Constants of our own, never a contract's or a caller's text. */
  readonly script?: string;
  readonly extraStyle?: string;
  readonly head?: Html;
}

export type PageWriter = (status: number, title: string, header: Html, main: Html) => Answer;

const hashOf = (text: string) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Writes pages that need no other file, and may load none. */
export function pageWriter({ script = '', extraStyle = '', head }: PageKind): PageWriter {
  const policy = [
    "default-src 'none'",
    `style-src ${hashOf(style + extraStyle)}`,
    `script-src ${hashOf(script)}`,
    "connect-src 'self'",
    "form-action 'self'",
    'img-src data:',
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
  const headers = ['Content-Security-Policy', policy, 'X-Content-Type-Options', 'nosniff'];
  // Outside the template, where a formatter would add white space that the hashes do not cover.
  const styleElement = trusted(`<style>${style}${extraStyle}</style>`);
  const scriptElement = trusted(`<script>${script}</script>`);

  return (status, title, header, main) => {
    const { markup } = html`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>${title}</title>
          <link rel="icon" href="data:," />
          ${head} ${styleElement}
        </head>
        <body>
          <header>${header}</header>
          <main>${main}</main>
          ${scriptElement}
        </body>
      </html>`;
    return { status, contentType: 'text/html; charset=utf-8', body: markup, headers };
  };
}
