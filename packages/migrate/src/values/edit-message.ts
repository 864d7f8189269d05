import { isUtf8 } from 'node:buffer';
import { unescape } from 'node:querystring';
import type { Message } from '../compare/read-body.js';
import { holdsStandIn } from '../compare/stand-in.js';
import type { RecordedHeader } from '../recording/entries.js';
import { editAddress } from './edit-address.js';
import { editBody, withInnerDocuments } from './edit-body.js';
import type { FoundValue, ValueEditor } from './found-value.js';

type Editable = Message & { readonly target?: string };

/** Cookies are followed by conversation, and the others say how to read the message. */
const unedited =
  /^(?:(?:set-)?cookie|www-authenticate|content-(?:type|length)|soapaction|host|date)$/i;

/** Edits the values of a message's target and headers. */
export function editHead<Given extends Editable>(message: Given, given: ValueEditor): Given {
  const editor = withInnerDocuments(given);
  const target =
    message.target === undefined ? {} : { target: editAddress(message.target, editor) };
  const headers = message.headers.map(([name, text]): RecordedHeader => {
    if (unedited.test(name)) return [name, text];
    const value = { text, place: [[`http:${name}`]], part: 'header', inHeader: true } as const;
    if (/^(?:proxy-)?authorization$/i.test(name)) return [name, editCredentials(value, editor)];
    if (!/^(?:location|referer)$/i.test(name)) return [name, editor.edit(value) ?? text];
    const inHeader = (found: FoundValue) =>
      editor.edit({ ...found, part: 'header', place: [...found.place, ...value.place] });
    return [name, editAddress(text, { ...editor, template: undefined, edit: inHeader })];
  });
  return { ...message, ...target, headers };
}

/** Edits every value of a message. A body that cannot be read stays as it is. */
export function editMessage<Given extends Editable>(message: Given, editor: ValueEditor): Given {
  const edited = editHead(message, editor);
  try {
    return editBody(edited, withInnerDocuments(editor));
  } catch {
    return edited;
  }
}

/** The values of a message, in their order. */
export function valuesOf(message: Editable, terms: Omit<ValueEditor, 'edit'>): FoundValue[] {
  const found: FoundValue[] = [];
  editMessage(message, { ...terms, edit: (value) => void found.push(value) });
  return found;
}

/** A recording has Basic credentials as `Basic ann:[redacted:…]`, which no client would send. */
function editCredentials(header: FoundValue, editor: ValueEditor): string {
  const [, scheme = '', proof = ''] = /^([a-z-]+ +)?(.*)$/is.exec(header.text) ?? [];
  const isStored = proof.includes(':');
  const bytes = Buffer.from(proof, 'base64');
  const pair = isStored ? proof : bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  const colon = /^basic/i.test(scheme) ? pair.indexOf(':') : -1;
  // With no password, the name is the secret.
  if (colon < 0 || colon === pair.length - 1) {
    return scheme + (editor.edit({ ...header, text: proof, isCredential: true }) ?? proof);
  }
  const user = isStored ? unescape(pair.slice(0, colon)) : pair.slice(0, colon);
  const text = pair.slice(colon + 1);
  const by = editor.edit({ ...header, text, user, label: 'password', isCredential: true });
  if (by === undefined) return header.text;
  if (holdsStandIn(by)) return `${scheme}${encodeURIComponent(user)}:${by}`;
  return scheme + Buffer.from(`${user}:${by}`).toString('base64');
}
