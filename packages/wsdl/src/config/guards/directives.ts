import { readAscii } from '../site/files.js';

/** An attribute of the directive in a `.svc`, an `.asmx` or a `Global.asax`, which may omit its name. */
export function directiveOf(file: string | undefined, attribute: string): string | undefined {
  const text = file === undefined ? '' : readAscii(file).replace(/<%--.*?--%>/gs, '');
  const main = /<%\s*@\s*(?:(?:ServiceHost|WebService|Application)\b|\w+\s*=).*?%>/is;
  const value = new RegExp(`\\b${attribute}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s%]+))`, 'i');
  return (
    value
      .exec(main.exec(text)?.[0] ?? '')
      ?.slice(1)
      .join('')
      .trim() || undefined
  );
}
