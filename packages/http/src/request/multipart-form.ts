import { LimitError } from '@samewire/codecs';
import { Fault } from '@samewire/core';
import type { UploadedFile } from '@samewire/runtime';
import { parseContentType } from './content-type.js';
import { decodeText } from './decode-text.js';
import { addValue } from './form-values.js';

const parameter = /;\s*([\w*-]+)\s*=\s*(?:"([^"]*)"|([^;]*))/g;
const maxHeadBytes = 16 * 1024;
const lineEnd = '\r\n';

const malformed = (problem: string) =>
  new Fault(`The multipart form cannot be read: ${problem}.`, { code: 'Client', status: 400 });

/** As in ASP.NET a backslash escapes nothing, since Internet Explorer sends a file's whole path. */
function parametersOf(header: string): Map<string, string> {
  const found = Array.from(header.matchAll(parameter));
  return new Map(
    found.map(([, name, quoted, bare]) => [name!.toLowerCase(), quoted ?? bare!.trim()]),
  );
}

/** Reads `multipart/form-data` in one pass. A file's content is a view of the body, not a copy. */
export function parseMultipartForm(body: Buffer, contentType: string, maxItems: number) {
  const boundary = parametersOf(contentType).get('boundary');
  if (!boundary || boundary.length > 200)
    throw malformed('its Content-Type needs a short boundary');
  const delimiter = Buffer.from(`${lineEnd}--${boundary}`, 'latin1');
  const fields = new Map<string, string[]>();
  const files: UploadedFile[] = [];
  let at = body.indexOf(delimiter.subarray(2));
  if (at < 0) throw malformed('its boundary is not in it');
  at += delimiter.length - 2;

  for (let count = 1; body.toString('latin1', at, at + 2) !== '--'; count++) {
    if (count > maxItems)
      throw new LimitError(`The request has more than ${maxItems} values (maxItems).`);
    const end = body.indexOf(delimiter, at);
    if (end < 0) throw malformed('it ends before its last boundary');
    const headLength = body
      .subarray(at, Math.min(end + 2, at + maxHeadBytes))
      .indexOf(lineEnd + lineEnd);
    if (headLength < 0) throw malformed("a part's headers do not end");
    const head = body.toString('utf8', at, at + headLength);
    const content = body.subarray(Math.min(at + headLength + 4, end), end);
    const disposition = parametersOf(/^content-disposition:(.*)/im.exec(head)?.[1] ?? '');
    const type = /^content-type:(.*)/im.exec(head)?.[1]?.trim();
    const [name = '', fileName] = [disposition.get('name'), disposition.get('filename')];
    if (fileName !== undefined) files.push({ name, fileName, contentType: type, content });
    else addValue(fields, name, decodeText(content, parseContentType(type).charset ?? 'utf-8'));
    at = end + delimiter.length;
  }
  return { fields, files };
}
