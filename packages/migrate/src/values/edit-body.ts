import { isUtf8 } from 'node:buffer';
import { decodeText, parseContentType } from '@samewire/http';
import { binaryXmlOf, textOfBinaryXml } from '../compare/binary-xml.js';
import { resultStep } from '../compare/member-path.js';
import { headerParameter } from '../compare/mime-parts.js';
import { bufferOf, headerOf, type Message } from '../compare/read-body.js';
import { splitWritten } from '../compare/written-body.js';
import type { RecordedHeader } from '../recording/entries.js';
import { editForm } from './edit-address.js';
import { editJson } from './edit-json.js';
import { editXml } from './edit-xml.js';
import type { FoundValue, ValueEditor } from './found-value.js';

/** Edits the values of an uncompressed body. Throws for binary XML or MTOM that cannot be read. */
export function editBody<Given extends Message>(message: Given, editor: ValueEditor): Given {
  const bytes = bufferOf(message.body);
  if (bytes.length === 0) return message;
  const contentType = headerOf(message, 'content-type') ?? '';
  const { mediaType, charset } = parseContentType(contentType);
  const withBody = (text: string, edited: string, encode: (text: string) => Uint8Array) =>
    edited === text ? message : { ...message, body: encode(edited) };
  const asLatin1 = (edit: (text: string) => string) => {
    const text = bytes.toString('latin1');
    return withBody(text, edit(text), (edited) => Buffer.from(edited, 'latin1'));
  };

  // jQuery labels JSON as a form unless it is told otherwise.
  if (mediaType.endsWith('urlencoded') && !/^\s*[[{<]/.test(bytes.toString('latin1', 0, 20)))
    return asLatin1((text) => editForm(text, editor, 'member'));
  if (mediaType.startsWith('multipart/'))
    return asLatin1((text) => editParts(text, contentType, editor));
  if (mediaType.includes('msbin')) {
    const text = textOfBinaryXml(bytes);
    return withBody(text, editXml(text, editor), binaryXmlOf);
  }
  const text = decodeText(bytes, charset);
  const edited = editText(text, editor);
  if (edited === text || bytes.toString().replace(/^\uFEFF/, '') === text)
    return withBody(text, edited, (each) => Buffer.from(each));
  const body = Buffer.from(edited.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])[^"']*/, '$1utf-8'));
  return { ...message, headers: message.headers.map(asUtf8), body };
}

function editText(text: string, editor: ValueEditor): string {
  const name = editor.isAnswer ? resultStep : editor.operation;
  const root = name === undefined ? [] : [name];
  const document = (own: string) => {
    try {
      if (/^\s*</.test(own)) return editXml(own, editor);
      return /^\s*["'[{]/.test(own) ? editJson(own, editor, root) : undefined;
    } catch {
      return undefined;
    }
  };
  const opaque = (own: string) =>
    editor.edit({ text: own, place: [root], part: 'member', isOpaque: true }) ?? own;
  const whole = document(text);
  const written = whole === undefined ? splitWritten(text) : undefined;
  if (!written) return whole ?? opaque(text);
  const [own, after] = [written.document, written.after].map(
    (each) => document(each) ?? opaque(each),
  );
  return written.before + own + after;
}

/** Also edits the documents inside values, which many services send as strings. */
export function withInnerDocuments(editor: ValueEditor, depth = 2): ValueEditor {
  const inner = depth > 1 ? withInnerDocuments(editor, depth - 1) : editor;
  function edit(value: FoundValue): string | undefined {
    const { text, place, isOpaque } = value;
    if (isOpaque || !/^\s*(?:<[?\w]|\{\s*["'\w]|\[\s*["'{[])/.test(text)) return editor.edit(value);
    // A document under a secret's name is a secret as a whole.
    if (editor.edit({ ...value, text: wholeDocument }) !== undefined) return editor.edit(value);
    try {
      const edited = (/^\s*</.test(text) ? editXml : editJson)(text, inner, place[0]!);
      return edited === text ? undefined : edited;
    } catch {
      return editor.edit(value);
    }
  }
  const { operation, isAnswer, template, everySpelling } = editor;
  return { operation, isAnswer, template, everySpelling, edit };
}

const wholeDocument = '(a document)';

function asUtf8([name, value]: RecordedHeader): RecordedHeader {
  if (name.toLowerCase() !== 'content-type') return [name, value];
  return [name, `${value.replace(/;\s*charset\s*=[^;]*/i, '')}; charset=utf-8`];
}

/** A form's fields and files, or MTOM's envelope. MTOM's attachments are not searched. */
function editParts(text: string, contentType: string, editor: ValueEditor): string {
  const mark = `\r\n--${headerParameter(contentType, 'boundary')}`;
  const parts = `\r\n${text}`.split(mark);
  if (parts.length < 3 || !parts.at(-1)!.startsWith('--'))
    throw new SyntaxError('It is cut short.');
  const isMtom = /^\s*multipart\/related/i.test(contentType);
  const edited = parts.map((part, at) => {
    const start = part.indexOf('\r\n\r\n') + 4;
    if (at === 0 || at === parts.length - 1 || start < 4) return part;
    const [head, bytes] = [part.slice(0, start), Buffer.from(part.slice(start), 'latin1')];
    const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
    const content = bytes.toString(encoding);
    let by: string | undefined;
    if (!isMtom) {
      const place = [[editor.operation ?? [], headerParameter(head, 'name') ?? ''].flat()];
      by = editor.edit({ text: content, place, part: 'member', isOpaque: /filename/i.test(head) });
    } else if (at === 1 || /xop\+xml/i.test(head)) {
      by = editXml(content.replace(/^\uFEFF/, ''), editor);
    }
    return by === undefined ? part : head + Buffer.from(by, encoding).toString('latin1');
  });
  return edited.join(mark).slice(2);
}
