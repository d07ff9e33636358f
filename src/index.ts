export { compile, prepare, query, ruleSet } from './api/compiling.ts'
export { filterJsonLines } from './api/json-lines.ts'
export * from './interpreter.ts'
