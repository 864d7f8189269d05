import { ns } from '@samewire/codecs';
import type { DocumentElement } from '../../documents/document-element.js';
import { descriptionNs } from '../../documents/namespaces.js';
import { policyNamespaces, wcfNs } from './namespaces.js';

export interface Policy {
  /** Those of all its alternatives, since a client may have chosen any of them. */
  readonly assertions: DocumentElement[];
  /** The references that lead nowhere. */
  readonly missing: string[];
}

export type PolicyReader = (subjects: readonly DocumentElement[]) => Policy;

const isPolicyMarkup = ({ namespace }: DocumentElement) => policyNamespaces.includes(namespace);

function policyUris({ attributes }: DocumentElement): string[] {
  return policyNamespaces.flatMap(
    (namespace) => attributes.get(`{${namespace}}PolicyURIs`)?.match(/\S+/g) ?? [],
  );
}

export function hasPolicy(subject: DocumentElement): boolean {
  return subject.children.some(isPolicyMarkup) || policyUris(subject).length > 0;
}

/** Reads the policies that are attached to elements of these WSDL files. */
export function policyReader(roots: readonly DocumentElement[]): PolicyReader {
  const topLevel = roots.flatMap(({ children }) => children).filter(isPolicyMarkup);
  const find = (uri: string, from: DocumentElement) => {
    const named = topLevel.filter(({ attributes }) => {
      const id = attributes.get(`{${wcfNs.utility}}Id`) ?? attributes.get(`{${ns.xml}}id`);
      return (id !== undefined && uri === `#${id}`) || uri === attributes.get('Name');
    });
    return named.find(({ file }) => file === from.file) ?? named[0];
  };

  return (subjects) => {
    // An attachment names its subjects in a language of its own, so it counts for all of them.
    const assertions = topLevel.filter(({ name }) => name === 'PolicyAttachment');
    const missing: string[] = [];
    const pending = new Set<DocumentElement>();
    const follow = (uri: string, from: DocumentElement) => {
      const policy = find(uri, from);
      if (policy) pending.add(policy);
      else missing.push(uri);
    };
    for (const subject of subjects) {
      for (const uri of policyUris(subject)) follow(uri, subject);
      for (const child of subject.children) {
        if (isPolicyMarkup(child) || isBareAssertion(child)) pending.add(child);
      }
    }
    for (const element of pending) {
      if (!isPolicyMarkup(element)) assertions.push(element);
      else if (element.name === 'PolicyReference') {
        follow(element.attributes.get('URI')?.trim() ?? '', element);
      } else if (['Policy', 'All', 'ExactlyOne'].includes(element.name)) {
        for (const child of element.children) pending.add(child);
      } else assertions.push(element);
    }
    return { assertions, missing };
  };
}

/** An extension that binds clients as a policy would, though it stands in none. */
function isBareAssertion({ name, namespace, attributes }: DocumentElement): boolean {
  if (Object.values<string>(descriptionNs).includes(namespace)) return false;
  const required = attributes.get(`{${descriptionNs.wsdl}}required`)?.trim();
  return name === 'UsingAddressing' || required === 'true' || required === '1';
}
