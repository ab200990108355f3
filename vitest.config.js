import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: ['tests/support/build.ts'],
    // Generous, because several tests start processes on busy CI machines.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
