#!/usr/bin/env node
import { run } from './program.js';
import { processTerminal } from './terminal.js';

const status = await run(process.argv.slice(2), processTerminal());
// Handlers may hold timers or connection pools, which would keep a stopped server's process alive.
process.stdout.write('', () => process.stderr.write('', () => process.exit(status)));
