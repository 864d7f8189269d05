import type { DataContract } from '../data-contract/mapping/contracts.js';
import type { DataContractScope } from '../data-contract/mapping/data-contract-scope.js';
import type { Read } from '../json/read-values.js';
import type { Write } from '../json/write-values.js';
import { ValueError } from '../lexical/value-error.js';

export function embeddedXmlReader(_: DataContractScope, type: DataContract): Read {
  throw new ValueError(`${type.name} is not supported in JSON; send null, or use XML`);
}

export function embeddedXmlWriter(_: DataContractScope, type: DataContract): Write {
  throw new ValueError(`${type.name} is not supported in JSON; use XML`);
}
