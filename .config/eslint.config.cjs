// .ci/lint installs these packages outside the project, and names their folder in NODE_PATH.
const js = require('@eslint/js');
const globals = require('globals');

module.exports = [
  js.configs.recommended,
  // The page joins its scripts into one, so they share their globals.
  {files: ['**/*.js'], languageOptions: {sourceType: 'script', globals: globals.browser}},
];
