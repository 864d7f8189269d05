import { builtinModules } from 'node:module';
import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { createProjectGraphAsync } from 'nx/src/devkit-exports.js';
import tseslint from 'typescript-eslint';

/** From the top down. A project has the tag `layer:NAME`, and imports only from lower layers. */
const layers = [
  'tool',
  'app',
  'cli',
  'entry',
  'services',
  'contracts',
  'migrate',
  'client',
  'endpoint',
  'sql',
  'host',
  'http',
  'cluster',
  'channels',
  'security',
  'wsdl',
  'data',
  'soap',
  'runtime',
  'codecs',
  'text',
  'core',
];

const depConstraints = [
  ...layers.map((layer, index) => ({
    sourceTag: `layer:${layer}`,
    onlyDependOnLibsWithTags: layers.slice(index + 1).map((lower) => `layer:${lower}`),
  })),
  // The runtime knows no wire format.
  { sourceTag: 'layer:runtime', onlyDependOnLibsWithTags: ['layer:core'] },
  // What is packed, or runs in a browser, can import only what goes along with it.
  { sourceTag: 'framework', onlyDependOnLibsWithTags: ['framework'] },
  { sourceTag: 'portable', onlyDependOnLibsWithTags: ['portable'] },
];

// The boundary rule checks nothing unless Nx has stored a project graph, so one is made here.
process.env.NX_ISOLATE_PLUGINS ??= 'false';
const graph = await createProjectGraphAsync();
const portableSources = Object.values(graph.nodes)
  .filter(({ data }) => data.tags?.includes('portable'))
  .map(({ data }) => `${data.root}/src/**/*.ts`);

const message = 'This package also runs in a browser, so it uses no Node API.';
const nodeGlobals = Object.keys(globals.node).filter((name) => !(name in globals.browser));
const tests = ['**/*.test.ts'];

export default defineConfig(
  globalIgnores(['**/dist/', '**/coverage/', '.nx/', 'tools/build/released/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      // XML and HTTP have rules about control characters, and patterns are how we state them.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    // A test may put the whole stack together, whichever package it is in.
    files: ['{packages,apps,tools}/**/*.{ts,js}'],
    ignores: [...tests, 'packages/*/test/**'],
    plugins: { '@nx': nx },
    rules: { '@nx/enforce-module-boundaries': ['error', { depConstraints }] },
  },
  {
    files: portableSources,
    ignores: tests,
    rules: {
      'no-restricted-globals': ['error', ...nodeGlobals.map((name) => ({ name, message }))],
      'no-restricted-imports': [
        'error',
        {
          paths: builtinModules.map((name) => ({ name, message })),
          patterns: [{ regex: '^node:', message }],
        },
      ],
      '@typescript-eslint/no-restricted-types': ['error', { types: { Buffer: message } }],
    },
  },
  {
    files: [...tests, '**/*.cjs'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
);
