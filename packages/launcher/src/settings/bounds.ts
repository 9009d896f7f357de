export const MAX_MATCHERS = 64;
