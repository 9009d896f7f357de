export const MAX_KEY_LENGTH = 255;
