import type { XmlElement } from './xml-node.js';

/** A SOAP message that no contract describes, as WCF's `Message`. */
export interface RawMessage {
  action: string;
  /** Apart from those of WS-Addressing, which belong to the binding. */
  headers?: XmlElement[];
  body: XmlElement[];
  /** Text that stands straight in the body. It is written before the elements. */
  text?: string;
}
