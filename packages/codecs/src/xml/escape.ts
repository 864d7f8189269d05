import { replaceEach } from '../lexical/long-text.js';
import { ValueError } from '../lexical/value-error.js';

const specialInText = /[<>&\x00-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/;
const specialInAttribute = /["<>&\x00-\x08\x0A-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/;

// With the `u` flag a whole surrogate pair does not match, and half of one does.
const everyInText = new RegExp(specialInText, 'gu');
const everyInAttribute = new RegExp(specialInAttribute, 'gu');

/** As .NET's XmlTextWriter: line ends stay as they are, and control characters become references. */
export function escapeText(text: string): string {
  return specialInText.test(text) ? replaceEach(text, everyInText, reference) : text;
}

export function escapeAttribute(text: string): string {
  return specialInAttribute.test(text) ? replaceEach(text, everyInAttribute, reference) : text;
}

const wcfText = /[<>&\x00-\x08\x0B-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/;
const wcfAttribute = /["<>&\x00-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/;
const everyInWcfText = new RegExp(wcfText, 'gu');
const everyInWcfAttribute = new RegExp(wcfAttribute, 'gu');

/** As WCF's writer, which also protects a carriage return, and a tab in an attribute. */
export function escapeWcfText(text: string): string {
  return wcfText.test(text) ? replaceEach(text, everyInWcfText, reference) : text;
}

export function escapeWcfAttribute(text: string): string {
  return wcfAttribute.test(text) ? replaceEach(text, everyInWcfAttribute, reference) : text;
}

function reference(character: string): string {
  switch (character) {
    case '<':
      return '&lt;';
    case '>':
      return '&gt;';
    case '&':
      return '&amp;';
    case '"':
      return '&quot;';
  }
  const code = character.charCodeAt(0);
  if (code >= 0xd800 && code <= 0xdfff) {
    throw new ValueError('the text has half of a surrogate pair, which XML cannot carry');
  }
  return `&#x${code.toString(16).toUpperCase()};`;
}
