/** The call or its file is unusable. The message is one line, and the exit code is 2. */
export class UsageError extends Error {}
