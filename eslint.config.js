const js = require('@eslint/js');
const globals = require('globals');

module.exports = [
  js.configs.recommended,
  {rules: {'eqeqeq': 'error', 'prefer-const': 'error', 'no-var': 'error'}},
  // The page's files are joined into one script.
  {files: ['lib/**/*.js'], languageOptions: {sourceType: 'script', globals: globals.browser}},
  {ignores: ['lib/**'], languageOptions: {sourceType: 'commonjs', globals: globals.node}},
];
