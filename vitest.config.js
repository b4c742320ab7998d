import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,js}'],
    exclude: ['**/node_modules/**', 'test/**/fixtures/**'],
    // Tests run real bundlers, servers and a browser. These limits catch a hang; they measure nothing.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 20_000 } },
    maxWorkers: 2,
  },
})
