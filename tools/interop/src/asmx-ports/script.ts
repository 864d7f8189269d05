import type { AsmxOptions } from '@samewire/asmx';
import type { Contract } from '@samewire/core';
import http from './http.js';

export const options: AsmxOptions = { script: true };

/** A WSDL does not show `[ScriptMethod]`. */
export function adjust(contract: Contract): Contract {
  const EchoByGet = { ...contract.operations.EchoByGet!, script: { useHttpGet: true } };
  return { ...contract, operations: { ...contract.operations, EchoByGet } };
}

const { Add, Nothing, FailPlain } = http;

export default { Add, Nothing, FailPlain };
