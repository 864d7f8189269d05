import { availableParallelism, tmpdir } from 'node:os';

// A zone with an offset and daylight saving, the one that the .NET answers were recorded in.
process.env.TZ = 'America/New_York';
// Recordings keep a key there, which tests must not leave in the user's profile.
process.env.XDG_STATE_HOME = tmpdir();

export default {
  testMatch: ['<rootDir>/{packages,apps,tools}/**/*.test.ts'],
  testPathIgnorePatterns: ['/node_modules/', '\\.interop\\.test\\.ts$'],
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/.nx/'],
  // Jest would leave one core idle, which on two is half of them.
  maxWorkers: Math.min(availableParallelism(), 8),
  // Some tests start processes, which a busy machine makes slow. None measures time.
  testTimeout: 60_000,
  transform: { '(\\.ts|/tools/build/install\\.js)$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  moduleNameMapper: {
    '^samewire$': '<rootDir>/packages/samewire/src/index.ts',
    '^samewire/cli$': '<rootDir>/packages/cli/src/smoke/index.ts',
    '^samewire/([a-z-]+)$': '<rootDir>/packages/samewire/src/public/$1.ts',
    '^@samewire/([a-z-]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
};
