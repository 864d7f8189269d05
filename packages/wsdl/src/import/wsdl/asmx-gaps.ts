import type { DocumentElement } from '../../documents/document-element.js';
import type { Warn } from '../../documents/import-error.js';
import { descriptionNs } from '../../documents/namespaces.js';
import type { BoundOperation } from './bound-operations.js';
import { wsdlChild, wsdlChildren } from './definitions.js';
import type { Port } from './endpoints.js';

/** Reports what a binding says that an ASMX service cannot: faults, policies and extensions. */
export function warnOfAsmxGaps(
  port: Port,
  operations: readonly BoundOperation[],
  warn: Warn,
): void {
  warnOfExtensions(port.binding.element, warn);
  for (const { abstract, at, name } of operations) {
    for (const fault of wsdlChildren(abstract, 'fault')) {
      warn(
        fault,
        `The fault ${fault.attributes.get('name') ?? ''} of ${name} is not published. ` +
          'A handler can still throw a Fault with that detail.',
      );
    }
    for (const each of [at, wsdlChild(at, 'input'), wsdlChild(at, 'output')]) {
      if (each) warnOfExtensions(each, warn);
    }
  }
}

/** WSE and other stacks publish a policy that asks for tokens or signatures, which ASMX cannot check. */
export function policyGuards(ports: readonly Port[]): string[] | undefined {
  const hasPolicy = ({ name, namespace, attributes, children }: DocumentElement): boolean =>
    (name.startsWith('Policy') && !understood.includes(namespace)) ||
    [...attributes.keys()].some((key) => key.endsWith('}PolicyURIs')) ||
    children.some(hasPolicy);
  const parts = ports.flatMap(({ element, binding, portType }) => [
    ...(element ? [element] : []),
    binding.element,
    portType.element,
  ]);
  return parts.some(hasPolicy) ? ['the WS-Policy of its WSDL'] : undefined;
}

const understood: readonly string[] = Object.values(descriptionNs);

function warnOfExtensions(parent: DocumentElement, warn: Warn): void {
  const policy =
    'WS-Policy is not carried over: the security, addressing or encoding that it asks for is ' +
    'neither applied nor published.';
  if ([...parent.attributes.keys()].some((key) => key.endsWith('}PolicyURIs')))
    warn(parent, policy);
  for (const child of parent.children.filter(({ namespace }) => !understood.includes(namespace))) {
    const other = `The extension <${child.name}> in "${child.namespace}" is not carried over.`;
    warn(child, child.name.startsWith('Policy') ? policy : other);
  }
}
