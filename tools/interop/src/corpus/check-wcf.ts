import { readFileSync } from 'node:fs';
import { decodeDocument } from '@samewire/wsdl';
import { lostInPublishingWcf } from '../published-wsdl/wcf-comparison.js';
import type { ServiceReport } from './check-description.js';
import { NotServed, whileServing } from './command.js';
import { wcfPorts } from './wcf-ports.js';
import { callWithZeep } from './zeep.js';

/** Ports on plain HTTP must be served with nothing lost, and the others refused by name. */
export async function checkWcf(
  wsdl: string,
  documents: readonly string[],
  config: string,
): Promise<ServiceReport> {
  const originals = documents.map((file) => decodeDocument(readFileSync(file), file));
  const all = wcfPorts(originals);
  const ports = all.filter(({ plain }) => plain).map(({ name }) => name);
  const others = all.filter(({ plain }) => !plain).map(({ name }) => name);
  const refused = others.length > 0 ? await refusals(config) : [];
  const problems =
    refused.length === others.length
      ? []
      : [
          `${refused.length} endpoints were refused by name, but these should be: ${others.join(', ')}`,
        ];
  if (ports.length === 0) return { problems, refused };

  return whileServing(
    [config, ...(others.length > 0 ? ['--skip-unsupported'] : [])],
    async (address) => {
      const lost = lostInPublishingWcf(originals, await publishedDocuments(address)).filter(
        (line) => !others.some((name) => line === `port ${name}: missing`),
      );
      const called = await callWithZeep(wsdl, address, { documents, ports });
      return { problems: [...problems, ...lost, ...called.problems], refused, zeep: called.zeep };
    },
  );
}

/** The lines in which `serve` says what an endpoint needs. */
async function refusals(config: string): Promise<string[]> {
  try {
    return await whileServing([config], () => Promise.resolve([]));
  } catch (error) {
    if (!(error instanceof NotServed) || error.status !== 2) throw error;
    return error.output.match(/(?<=^ {2}).* needs .+/gm) ?? [];
  }
}

/** `?wsdl`, and all that it imports. */
async function publishedDocuments(address: string): Promise<string[]> {
  const urls = new Set([`${address}?wsdl`]);
  const documents: string[] = [];
  for (const url of urls) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${url} answered with the status ${response.status}.`);
    const text = await response.text();
    documents.push(text);
    for (const [, query] of text.matchAll(/ocation="[^"?]*(\?(?:wsdl|xsd)[^"]*)"/g)) {
      urls.add(address + query!);
    }
  }
  return documents;
}
