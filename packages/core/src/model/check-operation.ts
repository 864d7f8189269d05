import { ContractError } from './contract-error.js';
import type { Operation } from './operation.js';
import { checkStreams } from './streams.js';

export function checkOperation(where: string, operation: Operation): void {
  if (operation?.kind !== 'operation') {
    throw new ContractError(`${where}: expected an operation; wrap it in operation({ … }).`);
  }
  checkStreams(where, operation);
  const answers = operation.output || operation.out.size + operation.responseHeaders.size > 0;
  if (operation.oneWay && answers) {
    throw new ContractError(
      `${where}: a one-way operation cannot have a result, out parameters or response headers.`,
    );
  }
  if (operation.oneWay && (operation.transaction?.flow ?? 'notAllowed') !== 'notAllowed') {
    throw new ContractError(
      `${where}: a transaction cannot flow to a one-way operation, since its caller does not wait.`,
    );
  }
  if (operation.oneWay && operation.faults.size > 0) {
    throw new ContractError(`${where}: a one-way operation cannot have faults; no caller waits.`);
  }
  if (operation.output && operation.out.has('result')) {
    throw new ContractError(
      `${where}: "result" holds the return value. Give the out parameter another key, and ` +
        `keep its element with t.field(…, { xml: { name: 'result' } }).`,
    );
  }
}
