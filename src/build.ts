// The entry that turns an expression into a module of its own.

export { toModule } from './api/modules.ts'
export type { ModuleOptions } from './features/modules/module.ts'
export type { BuiltModule } from './features/modules/source.ts'
