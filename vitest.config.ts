import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    pool: 'threads',
    maxWorkers: '100%',
    reporters: 'dot',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
