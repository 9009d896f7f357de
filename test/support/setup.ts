import { afterAll, vi } from 'vitest';

// Test files share their worker's modules, so none may leave a spy or a fake clock behind.
afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});
