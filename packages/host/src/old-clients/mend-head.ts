const framing = /^(?:content-length|transfer-encoding)\s*:/i;

/** Whether these bytes begin as a request does. */
export const startsRequest = (text: string) => /^(?:\r?\n){0,2}[A-Z-]{3,20} \S/.test(text);

/** With both kinds of line end, two parsers can disagree about where a header or the body starts. */
export const mixesLineEnds = (text: string) => text.includes('\r') && /(?<!\r)\n/.test(text);

/**
 * Respells a request's head that IIS takes and Node's parser refuses. It gives nothing where a proxy
 * in front might have read the head in another way. `head` is Latin-1, without its empty last line.
 */
export function mendHead(head: string): string | undefined {
  const [requestLine = '', ...lines] = head
    .replace(/^[\r\n]+/, '')
    .split(head.includes('\r') ? '\r\n' : '\n');
  if ([requestLine, ...lines].some((line) => /[\r\n]/.test(line))) return undefined;

  const headers: string[] = [];
  for (const line of lines) {
    if (!/^[ \t]/.test(line)) {
      headers.push(line);
      continue;
    }
    // Some parsers take a line of spaces for the end of the head.
    if (line.trim() === '') return undefined;
    const start = headers.pop();
    if (start === undefined || framing.test(start) || framing.test(line.trimStart())) {
      return undefined;
    }
    headers.push(`${start} ${line.trimStart()}`);
  }
  const lengths = new Set<string>();
  const distinct = headers.filter((line) => {
    const length = /^content-length:[ \t]*(\d+)[ \t]*$/i.exec(line)?.[1];
    return length === undefined || (!lengths.has(length) && lengths.add(length));
  });
  const escaped = requestLine.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return [escaped, ...distinct].join('\r\n');
}
