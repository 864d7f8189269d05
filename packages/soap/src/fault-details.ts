import {
  LiteralFormat,
  mapElement,
  type ReadState,
  XmlScope,
  type XmlWriter,
} from '@samewire/codecs';
import { type Contract, ContractError, type Fault, type QName, TypedFault } from '@samewire/core';

/** The value of one declared fault, as an element of the fault's detail. */
export interface DetailCodec {
  /** Its key among the operation's faults. */
  readonly key: string;
  readonly element: QName;
  /** After the start tag, up to and with the end tag. */
  readonly read: (state: ReadState) => unknown;
  readonly write: (writer: XmlWriter, value: unknown) => void;
}

/**
 * The declared faults of an ASMX service, in the XmlSerializer format. Its WSDL has no place for
 * faults, so their types have a scope of their own.
 */
export class FaultDetails {
  readonly #byOperation = new Map<string, readonly DetailCodec[]>();

  constructor(contract: Contract) {
    const scope = new XmlScope();
    const mapped = Object.entries(contract.operations).map(([name, { faults, declaredIn }]) => {
      const { namespace } = declaredIn ?? contract;
      const elements = [...faults].map(([key, { detail, ...given }]) => {
        try {
          const type = scope.type(detail.type, namespace);
          const place = { name: given.name ?? type.name, namespace: given.namespace ?? namespace };
          return mapElement(scope, key, detail, place);
        } catch (error) {
          if (!(error instanceof ContractError)) throw error;
          const where = `${contract.name}.${name}, in its fault ${key}`;
          throw new ContractError(`${where}: ${error.message}`, { cause: error });
        }
      });
      return { name, elements };
    });
    const format = new LiteralFormat(scope);
    for (const { name, elements } of mapped) {
      const codecs = elements.map((element) => ({
        key: element.key,
        element,
        read: format.element(element),
        write: format.root(element),
      }));
      this.#byOperation.set(name, codecs);
    }
  }

  /** By the operation's key. */
  of(operation: string): readonly DetailCodec[] {
    return this.#byOperation.get(operation) ?? [];
  }

  /** What writes the value of a fault, if it is one that the operation declares. */
  writerOf(operation: string, fault: Fault): ((writer: XmlWriter) => void) | undefined {
    if (!TypedFault.is(fault)) return undefined;
    const detail = this.of(operation).find(({ key }) => key === fault.fault);
    return detail && ((writer) => detail.write(writer, fault.value));
  }
}
