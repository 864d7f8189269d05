export * from '@samewire/sql';
