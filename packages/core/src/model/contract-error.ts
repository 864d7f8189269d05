/** A mistake in a contract, found when it is defined or first served. */
export class ContractError extends Error {
  override readonly name = 'ContractError';
}
