import { contract, operation } from 'samewire';

export const Photos = contract('Photos', {}, { Upload: operation({ writesResponse: true }) });
