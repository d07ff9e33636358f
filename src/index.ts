export { compile, prepare, query, ruleSet } from './api/compiling.ts'
export * from './interpreter.ts'
