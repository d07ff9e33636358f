// What the build puts into the one file that Node loads.

export * as core from './core.ts'
export * as index from './index.ts'
export * as interpreter from './interpreter.ts'
