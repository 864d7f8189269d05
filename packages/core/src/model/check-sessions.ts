import { ContractError } from './contract-error.js';
import type { Contract } from './contract.js';

/** WCF's rules for what a contract says of sessions and callbacks. */
export function checkSessions({ name, sessionMode, callback, operations }: Contract): void {
  if (![undefined, 'allowed', 'required', 'notAllowed'].includes(sessionMode)) {
    throw new ContractError(`${name}: its sessionMode is 'allowed', 'required' or 'notAllowed'.`);
  }
  if (callback?.callback) {
    throw new ContractError(`${name}: its callback contract cannot have a callback of its own.`);
  }
  const all = Object.entries(operations);
  const [bound] = all.find(([, each]) => each.initiating === false || each.terminating) ?? [];
  if (bound !== undefined && sessionMode !== 'required') {
    throw new ContractError(
      `${name}.${bound}: "initiating" and "terminating" need the sessionMode 'required'.`,
    );
  }
  if (all.length > 0 && all.every(([, each]) => each.initiating === false)) {
    throw new ContractError(`${name}: no operation is initiating, so no session could begin.`);
  }
}
