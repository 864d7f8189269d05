import {
  child,
  children,
  type Node,
  readDocument,
  referenced,
} from '../published-wsdl/document.js';

export interface WcfPort {
  readonly name: string;
  /** It needs nothing but SOAP over HTTP, and perhaps WS-Addressing. */
  readonly plain: boolean;
  /** It needs nothing that Samewire lacks, and no credentials. */
  readonly served: boolean;
  readonly scheme: string;
}

const harmless = ['Policy', 'ExactlyOne', 'All', 'UsingAddressing', 'Addressing'];
const supported = [
  ...harmless,
  ...['BinaryEncoding', 'Streamed', 'OptimizedMimeSerialization'],
  ...['TransportBinding', 'TransportToken', 'HttpsToken', 'AlgorithmSuite', 'Basic256'],
  ...['Layout', 'Strict', 'Lax'],
];

/** Read with no help from the importer, so that it cannot excuse a port that it should serve. */
export function wcfPorts(files: readonly string[]): WcfPort[] {
  const document = readDocument(...files);
  const services = document.roots.flatMap((root) => children(root, 'service'));
  return services
    .flatMap((service) => children(service, 'port'))
    .map((port) => {
      const binding = referenced(document, 'binding', port, 'binding')!;
      const portType = referenced(document, 'portType', binding, 'type')!;
      const ids = within(binding).map(({ attributes }) => attributes.get('URI')?.slice(1));
      const policies = children(binding.parent, 'Policy').filter(({ attributes }) =>
        ids.includes(attributes.get('Id')),
      );
      const scheme = child(port, 'address')?.attributes.get('location')?.split(':')[0] ?? '';
      const assertions = policies.flatMap(within);
      const served =
        !(scheme.startsWith('http') && portType.attributes.get('usingSession') === 'true') &&
        assertions.every(
          ({ name, attributes }) =>
            supported.includes(name) && attributes.get('RequireClientCertificate') !== 'true',
        );
      const plain =
        served && scheme === 'http' && assertions.every(({ name }) => harmless.includes(name));
      return { name: port.attributes.get('name')!, plain, served, scheme };
    });
}

function within(node: Node): Node[] {
  return [node, ...node.children.flatMap(within)];
}
