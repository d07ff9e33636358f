import { defineConfig } from 'vitest/config'

const timeouts = { testTimeout: 240_000, hookTimeout: 240_000 }

/** These start a process for each case. */
const SPAWNING = 'test/{examples/*,cli/cli,docs/docs,safety/caches}.test.ts'
const LONG_ONLY = ['test/**/*.long.test.ts', 'test/released/*/*.test.ts', 'test/spark/planted-faults.test.ts', SPAWNING]
/** These ask test/support/length.ts how much to run. */
const SAMPLED = ['test/{fuzz,safety,spark}/*.test.ts']
/** These need Chromium or the npm registry. */
const PLATFORMS = 'test/platforms/*.test.ts'
const WORKERD = 'test/workerd/*.test.ts'

export default defineConfig({
  test: {
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'node',
          // Loading the source afresh for each file would add a third to the time.
          isolate: false,
          include: ['test/**/*.test.ts'],
          exclude: [...LONG_ONLY, PLATFORMS, WORKERD],
          ...timeouts,
        },
      },
      { test: { name: 'long', include: [...LONG_ONLY, ...SAMPLED], env: { TEST_LENGTH: 'long' }, ...timeouts } },
      { test: { name: 'workerd', include: [WORKERD], ...timeouts } },
      // Several pack the package, which builds `dist` anew.
      { test: { name: 'platforms', include: [PLATFORMS], fileParallelism: false, ...timeouts } },
    ],
  },
})
