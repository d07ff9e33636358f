// The entry `scheelite/where`: a rule as the WHERE clause of a database.

export type { WhereOptions } from './features/where/options.ts'
export { toWhere, type Where } from './features/where/to-where.ts'
