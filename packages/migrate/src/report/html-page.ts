import { createHash } from 'node:crypto';
import { html, type Html, trusted } from '@samewire/http';
import { style } from './html-style.js';

/** A report as one page, which has no script and loads nothing. `ownStyle` must be a constant. */
export function reportPage(title: string, body: Html, ownStyle = ''): string {
  const hash = createHash('sha256').update(style).update(ownStyle).digest('base64');
  const policy = `default-src 'none'; style-src 'sha256-${hash}'; img-src data:`;
  // Outside the template, where a formatter would add white space that the hash does not cover.
  const styleElement = trusted(`<style>${style}${ownStyle}</style>`);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        <link rel="icon" href="data:," />
        ${styleElement}
      </head>
      <body>
        ${body}
      </body>
    </html>`.markup;
}
