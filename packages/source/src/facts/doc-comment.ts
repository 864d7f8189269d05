import { sourceComment } from '@samewire/wsdl';

const entities: Partial<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"' };

/** The summary of a doc comment, as plain text. Real ones are often not well-formed XML. */
export function docText(xml: string | undefined): string | undefined {
  if (xml === undefined) return undefined;
  const [, summary = xml] = /<summary>(.*?)(?:<\/summary>|$)/s.exec(xml) ?? [];
  const text = summary
    .replace(/<\w+\s+(?:cref|name|langword)="(?:\w:)?([^"]*)"\s*\/>/g, '$1')
    .replace(/<\/?\w[^<>]*>/g, '')
    .replace(/&(\w+);/g, (whole, name: string) => entities[name] ?? whole)
    .replace(/\s+/g, ' ')
    .trim();
  return text || undefined;
}

/** Options that carry a doc comment into generated code. As in .NET, no WSDL publishes it. */
export function commentOf({ doc }: { readonly doc?: string }): object {
  const text = docText(doc);
  return text === undefined ? {} : { [sourceComment]: text };
}
