import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import noImportCycle from './scripts/no-import-cycle.js';

// A layer may import only from those before it, so the general tools never import the calculus.
const GENERAL = [
  ...['system', 'lean', 'typescript', 'audit'],
  ...['values', 'shapes', 'settings', 'port', 'oracle', 'folder'],
  ...['pairing', 'cases', 'strength', 'evidence', 'prove', 'verdict', 'check'],
];
const CALCULUS = ['calculus', 'claims', 'conformance', 'paper'];
const LAYERS = [...GENERAL, ...CALCULUS, 'report', 'cli'];

// These run in a browser too, so they import no package but those listed.
const PURE = { calculus: [], claims: ['fast-check'] };

function importRules(layer, index) {
  const later = LAYERS.slice(index + 1);
  const patterns = [];
  if (later.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+((${later.join('|')})/|index\\.js)`,
      message: `${layer} may not import a later layer.`,
    });
  }
  if (layer in PURE) {
    patterns.push(
      {
        regex: `^(?!${['\\.', ...PURE[layer]].join('|')})`,
        message: `${layer} must stay pure.`,
      },
      {
        regex: `^(\\.\\./)+(?!system/errors\\.js)(${GENERAL.join('|')})/`,
        message: `${layer} takes nothing from the general tools but their errors.`,
      },
    );
  }
  const dynamic = later.map((name) => ({
    selector: `ImportExpression > Literal[value=/\\.\\.\\x2f${name}\\x2f/]`,
    message: `${layer} may not import a later layer.`,
  }));
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamic],
      'no-restricted-globals': [
        'error',
        ...(layer in PURE ? ['process', 'Buffer', 'document'] : []),
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', '.stryker-tmp', 'reports'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: {
      globals: { console: 'readonly', performance: 'readonly', process: 'readonly' },
    },
    rules: {
      curly: ['error', 'multi-line'],
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      'local/no-import-cycle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  LAYERS.map(importRules),
);
