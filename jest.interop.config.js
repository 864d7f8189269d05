import config from './jest.config.js';

/** The tests that need more than Node: Mono, Python, PHP, git or a registry. */
export default {
  ...config,
  testMatch: ['<rootDir>/{packages,apps,tools}/**/*.interop.test.ts'],
  testPathIgnorePatterns: ['/node_modules/'],
  testTimeout: 300_000,
};
