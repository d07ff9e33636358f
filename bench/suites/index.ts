import type { Suite } from '../harness/suite.ts'
import { allocation } from './allocation.ts'
import { columnBatches } from './column-batches.ts'
import { columnGrowth } from './column-growth.ts'
import { columns } from './columns.ts'
import { command } from './command.ts'
import { compileTime } from './compile.ts'
import { decompression } from './decompression.ts'
import { events } from './events.ts'
import { findInSet } from './find-in-set.ts'
import { formats } from './formats.ts'
import { functions } from './functions.ts'
import { interpreter } from './interpreter.ts'
import { largeSets } from './large-sets.ts'
import { lists } from './lists.ts'
import { liveSets } from './live-sets.ts'
import { loading } from './loading.ts'
import { mixedShapes } from './mixed-shapes.ts'
import { modules } from './modules.ts'
import { parameters } from './parameters.ts'
import { partitions } from './partitions.ts'
import { rows } from './rows.ts'
import { ruleSets } from './rule-sets.ts'
import { subqueries } from './subqueries.ts'
import { textFiles } from './text-files.ts'
import { untrusted } from './untrusted.ts'
import { where } from './where.ts'

export const suites: Record<string, Suite> = {
  rows,
  interpreter,
  events,
  'mixed-shapes': mixedShapes,
  lists,
  parameters,
  where,
  modules,
  compile: compileTime,
  loading,
  allocation,
  'find-in-set': findInSet,
  subqueries,
  functions,
  columns,
  'column-batches': columnBatches,
  'column-growth': columnGrowth,
  'large-sets': largeSets,
  'live-sets': liveSets,
  'rule-sets': ruleSets,
  untrusted,
  command,
  formats,
  decompression,
  'text-files': textFiles,
  partitions,
}
