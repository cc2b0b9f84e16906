import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    globalSetup: 'test/own-cache.ts',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/*.test.ts', 'test/pr/*.test.ts', 'test/verify/*.test.ts'],
          testTimeout: 60_000,
        },
      },
      { test: { name: 'spark', include: ['test/spark/*.test.ts'], testTimeout: 900_000, hookTimeout: 1_800_000 } },
    ],
  },
});
