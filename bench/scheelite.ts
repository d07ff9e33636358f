export const WITH_SCHEMA = 'Scheelite'
export const WITHOUT_SCHEMA = 'Scheelite, no schema'

/** This file runs from bench/dist. */
export const built = (path: string): string => new URL(`../../dist/${path}`, import.meta.url).href

/** Loaded on demand, so that a peer's process never holds the library. */
export const loadScheelite = (): Promise<typeof import('../dist/index.js')> => import(built('node/index.js'))

// The library's inside can be reached only in the modules that are built for bundlers.

export const loadTuning = (): Promise<typeof import('../dist/declarations/api/compiling.js')> =>
  import(built('api/compiling.js'))

export const loadThresholds = (): Promise<typeof import('../dist/declarations/runtime/sets/thresholds.js')> =>
  import(built('runtime/sets/thresholds.js'))
