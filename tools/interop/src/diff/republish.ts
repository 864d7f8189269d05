import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mapService, mapWcfContract, wcfScopes } from '@samewire/soap';
import {
  type ImportedDescription,
  type ImportedService,
  type ImportedWcfService,
  importWsdl,
  publishWcf,
  publishWsdl,
} from '@samewire/wsdl';

type Services = Pick<ImportedDescription, 'services' | 'wcfServices'>;

const origin = 'http://localhost';

/** Publishes each service as a host would, and imports what that gives. */
export async function republish({ services, wcfServices }: Services): Promise<ImportedDescription> {
  const parts: ImportedDescription[] = [];
  for (const documents of [...services.map(asmxDocuments), ...wcfServices.map(wcfDocuments)]) {
    parts.push(await importDocuments(documents));
  }
  return {
    services: parts.flatMap((part) => part.services),
    wcfServices: parts.flatMap((part) => part.wcfServices),
    documents: [],
    warnings: [],
  };
}

/** The first is the one with the service. */
export async function importDocuments(documents: readonly string[]): Promise<ImportedDescription> {
  const folder = mkdtempSync(join(tmpdir(), 'samewire-diff-'));
  try {
    for (const [index, text] of documents.entries()) {
      writeFileSync(join(folder, `${index}.xml`), text);
    }
    return await importWsdl(join(folder, '0.xml'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function asmxDocuments({ contract, path, protocols }: ImportedService): string[] {
  return [publishWsdl(mapService(contract), { address: origin + path, protocols })];
}

function wcfDocuments({ name, namespace, path, contracts, ...service }: ImportedWcfService) {
  const scopes = wcfScopes(contracts);
  const mappings = new Map(contracts.map((each) => [each.name, mapWcfContract(each, scopes)]));
  const base = origin + path.replace(/\/$/, '');
  const endpoints = service.endpoints.map(({ address, contract, ...endpoint }) => ({
    ...endpoint,
    address: address.includes('://') ? address : [base, address].filter(Boolean).join('/'),
    contract: mappings.get(contract)!,
  }));
  const { documents } = publishWcf({ name, namespace, scopes, endpoints }, base);
  const others = [...documents].filter(([query]) => /^(wsdl|xsd)=/.test(query));
  return [documents.get('wsdl')!, ...others.map(([, text]) => text)];
}
