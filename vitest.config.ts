import { LONG_TESTS, suite } from './test/suites.js';

export default suite(
  ['{packages,services}/*/{src,generator}/**/*.test.ts', '{test,bench}/**/*.test.ts'],
  LONG_TESTS,
);
