export { compile, query } from './api/compiling.ts'
export * from './interpreter.ts'
