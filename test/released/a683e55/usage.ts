// Compiled by released.test.ts. Each expected error fails the compile if it does not come.
import * as flechette from '@uwdata/flechette'
import * as arrow from 'apache-arrow'
import { RE2JS } from 're2js'
import { col, compile, type Evaluator, fn, interpret } from 'scheelite'

interface Flight {
  id: bigint
  origin: string
  delay: number | null
}
interface Columns {
  delay: Int32Array
}
declare const flights: readonly Flight[]
declare const columns: Columns

export const kept: Flight[] = compile('delay > 15').filter(flights)
export const tested: Flight[] = flights.filter(compile('delay > 15', { schema: 'delay INT' }).test)

const typed = compile('delay > 15', {
  schema: { delay: 'INT', origin: 'string collate UTF8_LCASE', id: 'BIGINT NOT NULL' },
})
export const stillFlights: Flight[] = typed.filter(flights)
typed.test({ id: 1, delay: null, other: true })
// @ts-expect-error: an INT is a number
typed.test({ id: 1, delay: 'late' })
// @ts-expect-error: a NOT NULL column must be there
typed.test({ delay: 1 })
// @ts-expect-error: and may not be null
typed.filter([{ id: null }])
// @ts-expect-error: the interpreter types its rows too
interpret('day IS NULL', { schema: { day: 'DATE' } }).evaluate({ day: 5 })

export const general: Evaluator = compile('delay > 15', { schema: { delay: 'INT' } })
const schema: Record<string, string> = { delay: 'INT' }
compile('delay > 15', { schema, regexEngine: RE2JS }).test({ anything: 1 })

export const rows: Uint32Array = typed.select(columns)
typed.count({ delay: [1, null] })
typed.count(arrow.tableFromArrays({ delay: columns.delay }))
typed.select(arrow.tableFromArrays({ delay: columns.delay }).batches[0])
typed.select(flechette.tableFromArrays({ delay: [1] }))
// @ts-expect-error: a column is no single value
typed.select({ delay: 1 })

fn.substring(col('origin'), 1, 2).eq('SF')
// @ts-expect-error: lower takes one argument
fn.lower()
// @ts-expect-error: there is no such function
fn.lowr(col('origin'))
// @ts-expect-error: there is no such option
compile('1', { ansii: true })
