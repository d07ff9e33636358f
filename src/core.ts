// The entry for small bundles. Only operators, IN, CASE and casts are built in.

export * from './api/common.ts'
export { check, compile, interpret, prepare, query, ruleSet } from './api/core.ts'
export * from './api/families.ts'
export { filterJsonLines } from './api/json-lines.ts'
