import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// From the top down. A layer may import only those after it.
const CORE = ['teaching', 'io', 'run', 'theory', 'solvers', 'model', 'numerics'];
const PAGE = [
  'shell',
  'header',
  'browser',
  'lab',
  'deck',
  'scene',
  'views',
  'controls',
  'charts',
  'status',
  'files',
  'state',
  'engine',
  'widgets',
];
const PLATFORM_PACKAGES = ['node:*', 'react', 'react-dom', 'react-dom/*', 'zustand', 'zustand/*', 'comlink', 'plotly*'];
const PLATFORM_GLOBALS = ['window', 'document', 'navigator', 'location', 'localStorage', 'self', 'process', 'Buffer'];

const forbid = (folders, packages = []) => ({
  'no-restricted-imports': [
    'error',
    {
      patterns: [
        { regex: `^(\\.\\./)+(src/)?(${folders.join('|')})/`, message: 'Imports point down the layers only.' },
        ...(packages.length ? [{ group: packages, message: 'This layer runs on every platform.' }] : []),
      ],
    },
  ],
});

export default tseslint.config(
  { ignores: ['dist', 'lib', 'test-results', 'playwright-report', 'src/numerics/simd/binary.ts'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(SpreadElement, JSXSpreadAttribute) > ObjectExpression',
          message: 'Write these fields directly, and leave their layout to the formatter.',
        },
      ],
    },
  },
  {
    files: ['src/**', 'workers/**'].flatMap((folder) => [`${folder}/*.ts`, `${folder}/*.tsx`]),
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...CORE.map((layer, depth) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: {
      ...forbid(['ui', 'cli', 'workers', ...CORE.slice(0, depth)], PLATFORM_PACKAGES),
      'no-restricted-globals': ['error', ...PLATFORM_GLOBALS],
    },
  })),
  { files: ['workers/**/*.ts'], rules: forbid(['ui', 'cli']) },
  { files: ['src/cli/**/*.ts'], rules: forbid(['ui', 'workers']) },
  {
    files: ['src/ui/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { ...forbid(['cli']), 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  ...PAGE.map((layer, depth) => ({
    files: [`src/ui/${layer}/**/*.{ts,tsx}`],
    rules: forbid(['cli', ...PAGE.slice(0, depth)]),
  })),
  // The engine is tested without a browser. Only browser.ts gives it real workers and timers.
  {
    files: ['src/ui/engine/*.ts', 'workers/job-runner.ts'],
    ignores: ['src/ui/engine/browser.ts'],
    rules: { 'no-restricted-globals': ['error', ...PLATFORM_GLOBALS, 'setTimeout', 'performance', 'Worker'] },
  },
  // A view's job runs in the worker, with the files of its folder that it imports: no React, no DOM, no other part of the page.
  {
    files: ['src/ui/views/*/job.ts'],
    rules: {
      ...forbid(
        ['cli', 'workers'],
        [
          ...PLATFORM_PACKAGES,
          '*.tsx',
          'use-*',
          ...PAGE.filter((part) => part !== 'views').map((part) => `**/${part}/*`),
        ],
      ),
      'no-restricted-globals': ['error', ...PLATFORM_GLOBALS],
    },
  },
);
