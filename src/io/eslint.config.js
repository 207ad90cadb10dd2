import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: "Zone names are the user's text: build elements with ui/dom.js.",
        })),
      ],
    },
  },
  { files: ['src/main/**'], languageOptions: { globals: { ...globals.browser, ol: 'readonly', uPlot: 'readonly' } } },
  { files: ['src/test/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
