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
}

const harmless = ['Policy', 'ExactlyOne', 'All', 'UsingAddressing', 'Addressing'];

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
      const plain =
        /^http:/i.test(child(port, 'address')?.attributes.get('location') ?? '') &&
        portType.attributes.get('usingSession') !== 'true' &&
        policies.flatMap(within).every(({ name }) => harmless.includes(name));
      return { name: port.attributes.get('name')!, plain };
    });
}

function within(node: Node): Node[] {
  return [node, ...node.children.flatMap(within)];
}
