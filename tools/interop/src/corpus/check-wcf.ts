import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeDocument } from '@samewire/wsdl';
import { lostInPublishingWcf } from '../published-wsdl/wcf-comparison.js';
import type { ServiceReport } from './service-report.js';
import { NotServed, whileServing } from './command.js';
import { wcfPorts } from './wcf-ports.js';
import { callWithZeep } from './zeep.js';

/** Ports that we support must be served with nothing lost, and the others refused by name. */
export async function checkWcf(
  wsdl: string,
  documents: readonly string[],
  config: string,
): Promise<ServiceReport> {
  const originals = documents.map((file) => decodeDocument(readFileSync(file), file));
  const all = wcfPorts(originals);
  const ports = all.filter(({ plain }) => plain).map(({ name }) => name);
  const others = all.filter(({ served }) => !served).map(({ name }) => name);
  const serves = (wanted: string) => all.some(({ served, scheme }) => served && scheme === wanted);
  const args = [
    config,
    ...(serves('net.tcp') ? ['--tcp-port', '0'] : []),
    ...(serves('net.pipe') ? ['--pipe', join(dirname(config), 'pipe')] : []),
  ];
  const refused = others.length > 0 ? await refusals(args) : [];
  const problems =
    refused.length === others.length
      ? []
      : [
          `${refused.length} endpoints were refused by name, but these should be: ${others.join(', ')}`,
        ];
  if (others.length === all.length) return { problems, refused };

  return whileServing(
    [...args, ...(others.length > 0 ? ['--skip-unsupported'] : [])],
    async (address) => {
      const lost = lostInPublishingWcf(originals, await publishedDocuments(address)).filter(
        (line) => !others.some((name) => line === `port ${name}: missing`),
      );
      if (ports.length === 0) return { problems: [...problems, ...lost], refused };
      const called = await callWithZeep(wsdl, address, { documents, ports });
      return { problems: [...problems, ...lost, ...called.problems], refused, zeep: called.zeep };
    },
  );
}

/** The lines in which `serve` says what an endpoint needs. */
async function refusals(args: readonly string[]): Promise<string[]> {
  try {
    return await whileServing(args, () => Promise.resolve([]));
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
