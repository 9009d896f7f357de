export const MAX_KEY_LENGTH = 255;

export const IDEMPOTENCY_REASONS = {
  'key-reused': 'The idempotency key was used for another command',
} as const;
