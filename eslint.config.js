import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

// A folder may import only from the folders before it.
const layers = [
  'api',
  'base',
  'cube',
  'bdd',
  'spec',
  'minimize',
  'array',
  'network',
  'rom',
  'proof',
  'faults',
  'synthesize',
  'multivalued',
  'tech',
  'netlist',
  'layout',
  'extract',
  'timing',
  'supply',
  'views',
  'signoff',
  'flow',
  'cli',
];

const oneWayImports = layers.slice(0, -1).map((layer, position) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${layers.slice(position + 1).join('|')})/`,
            message: `${layer}/ may import only from the folders before it in docs/architecture.md.`,
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'out'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  { files: ['examples/**'], languageOptions: { globals: { AbortSignal: 'readonly', console: 'readonly' } } },
  oneWayImports,
);
