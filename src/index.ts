export { compile, prepare, query } from './api/compiling.ts'
export * from './interpreter.ts'
