import { unescape } from 'node:querystring';
import { ContractError, Fault, type QName } from '@samewire/core';
import { type OperationMapping, requestElementOf, type ServiceMapping } from '@samewire/soap';

/** Finds the operation that a request means. `element` reads the body only if that is needed. */
export class Router {
  readonly #byAction: ReadonlyMap<string, readonly OperationMapping[]>;
  readonly #byElement: ReadonlyMap<string, readonly OperationMapping[]>;
  readonly #onAction: boolean;
  /** Comparing a header with the last one is quicker than hashing it. */
  #last: { readonly header: string; readonly operation: OperationMapping } | undefined;

  constructor({ contract, operations }: ServiceMapping) {
    this.#byAction = groupBy(operations, (operation) => operation.action);
    this.#byElement = groupBy(operations, (operation) => keyOf(requestElementOf(operation)));
    // A WSDL does not give the routing style, but shared actions can only mean this one.
    const distinct = this.#byAction.size === operations.length;
    this.#onAction = contract.soap?.routing !== 'element' && distinct;
    const [first, second] = [...this.#byElement.values()].find((group) => group.length > 1) ?? [];
    if (!this.#onAction && first && second) {
      throw new ContractError(
        `${contract.name}: ${first.key} and ${second.key} have the same request element, so every ` +
          'operation needs an action of its own, and routing by action.',
      );
    }
  }

  /** With a `SOAPAction` header, as SOAP 1.1 has it. */
  bySoapAction(header: string, element: () => QName | undefined): OperationMapping {
    if (!this.#onAction) return this.#forElement(element());
    if (header === this.#last?.header) return this.#last.operation;
    const quoted = header.length > 1 && header.startsWith('"') && header.endsWith('"');
    const action = quoted ? header.slice(1, -1) : header;
    const operation = this.#withAction(action)?.[0];
    if (operation) return (this.#last = { header, operation }).operation;
    throw clientFault(`Server did not recognize the value of HTTP Header SOAPAction: ${action}.`);
  }

  /** As SOAP 1.2 has it: by the content type's action if that settles it, else by the body. */
  byActionOrElement(
    action: string | undefined,
    element: () => QName | undefined,
  ): OperationMapping {
    const named = action ? this.#withAction(action) : undefined;
    if (named?.length === 1) return named[0]!;
    if (named) return this.#forElement(element());
    const found = this.#byElement.get(keyOf(element()));
    if (found?.length === 1) return found[0]!;
    throw clientFault(
      action
        ? `Unable to handle request. The action '${action}' was not recognized.`
        : 'Unable to handle request without a valid action parameter. Please supply a valid soap action.',
    );
  }

  #withAction(action: string): readonly OperationMapping[] | undefined {
    // A header reaches Node as Latin-1, whereas clients send UTF-8, escaped or not.
    return (
      this.#byAction.get(action) ??
      this.#byAction.get(unescape(Buffer.from(action, 'latin1').toString().replaceAll('+', ' ')))
    );
  }

  #forElement(element: QName | undefined): OperationMapping {
    const operation = this.#byElement.get(keyOf(element))?.[0];
    if (operation) return operation;
    const { name = '', namespace = '' } = element ?? {};
    throw clientFault(`The request element <${name} xmlns='${namespace}'> was not recognized.`);
  }
}

function clientFault(message: string): Fault {
  return new Fault(message, { code: 'Client' });
}

function keyOf(element: QName | undefined): string {
  return element ? `${element.name} ${element.namespace}` : '';
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}
