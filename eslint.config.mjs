import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import globals from 'globals';
import ts from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/*.fixture.ts'];
const NODE = { group: ['node:*'], message: 'Only src/server may use Node.' };
const LIT = { group: ['lit', 'lit/*', '@lit/*', '@lit-labs/*'], message: 'No DOM in this layer.' };

/** Imports go one way: components → worker → core, and server → core. */
function layer(name, forbidden, ...more) {
  const upwards = {
    regex: `^\\.\\./(\\.\\./)*(${forbidden.join('|')})/`,
    message: `src/${name} may not import from ${forbidden.join(', ')}.`,
  };
  // The rule above sees only static imports.
  const lazily = {
    selector: `ImportExpression > Literal[value=/${upwards.regex.replaceAll('/', '\\u002F')}/]`,
    message: upwards.message,
  };
  return {
    files: [`src/${name}/**/*.ts`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns: [upwards, ...more] }],
      'no-restricted-syntax': ['error', lazily],
    },
  };
}

export default ts.config(
  { ignores: ['dist', 'site', '.cache', '**/node_modules'] },
  js.configs.recommended,
  ts.configs.recommended,
  lit.configs['flat/recommended'],
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  layer('core', ['worker', 'components', 'server'], NODE, LIT),
  layer('worker', ['components', 'server'], NODE, LIT),
  layer('components', ['server'], NODE),
  layer('server', ['worker', 'components'], LIT),
  {
    files: ['src/core/**/*.ts'],
    ignores: TESTS,
    rules: {
      'no-restricted-globals': [
        'error',
        ...['window', 'document', 'customElements', 'Worker', 'indexedDB', 'process', 'Buffer'],
      ],
    },
  },
);
