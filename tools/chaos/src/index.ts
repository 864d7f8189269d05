// Built for fixtures/farm.config.ts, which the built command serves.
export { IFeed, ILedger, INews } from './farm/contracts.js';
