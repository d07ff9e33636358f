// The entry for pages whose content security policy forbids generated code. It holds no code generator.

export * from './api/common.ts'
export { check, filterJsonLines, interpret, prepare, query, ruleSet } from './api/interpreting.ts'
