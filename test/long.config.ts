import { DEBIAN_TESTS, LONG_TESTS, suite } from './suites.js';

// In one run, so that the tests that wait for Prometheus or a browser do so beside busy ones.
export default suite([...LONG_TESTS, ...DEBIAN_TESTS]);
