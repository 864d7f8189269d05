import type { Answer } from '@samewire/http';
import type { ServicePlan } from '../service-plan.js';
import type { Addresses } from './addresses.js';
import type { Description } from './description.js';
import { servicePage } from './service-page.js';

/** Answers GET on the service's own path. `query` has no `?`. */
export function answerGet(
  plan: ServicePlan,
  description: Description | undefined,
  query: string,
  addresses: Addresses,
): Answer {
  const parts = query.toLowerCase().split('&');
  const asked = parts.find((part) => /^(wsdl|xsd|singlewsdl|disco)(=|$)/.test(part));
  if (!asked || !description) return servicePage(plan, addresses, description !== undefined);
  const key = asked.replace(/=$/, '');
  const body = description.document(key, addresses);
  if (body) return { status: 200, contentType: 'text/xml; charset=UTF-8', body };
  const contentType = 'text/plain; charset=utf-8';
  const headers = ['X-Content-Type-Options', 'nosniff'];
  if (key === 'singlewsdl') {
    const reason = 'A single WSDL cannot hold contracts of several namespaces. Use ?wsdl.\n';
    return { status: 500, contentType, headers, body: reason };
  }
  return {
    status: 404,
    contentType,
    headers,
    body: 'There is no such document. Start at ?wsdl.\n',
  };
}
