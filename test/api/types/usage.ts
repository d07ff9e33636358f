// Compiled by types.test.ts. Each expected error fails the compile if it does not come.
import { Temporal } from '@js-temporal/polyfill'
import * as flechette from '@uwdata/flechette'
import * as arrow from 'apache-arrow'
import { Decimal128, Long, ObjectId } from 'bson'
import dayjs from 'dayjs'
import { Decimal } from 'decimal.js'
import { RE2JS } from 're2js'
import {
  col,
  compile,
  type Evaluator,
  type ExpressionError,
  fn,
  interpret,
  type Options,
  type Problem,
  prepare,
  query,
  type UserFunction,
} from '../../../src/index.ts'
import { exactly } from './exactly.ts'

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

export const maps: Map<string, number>[] = typed.filter([new Map([['id', 1]])])
const order = compile('price > 1', {
  schema: { id: 'STRING', count: 'BIGINT', price: 'DECIMAL(9,2)', day: 'DATE', at: 'TIMESTAMP', paid: 'BOOLEAN' },
})
order.test({ id: new ObjectId(), count: Long.ONE, price: new Decimal(1), day: Temporal.Now.plainDateISO(), paid: 1 })
order.test({ price: Decimal128.fromString('1'), day: new Date(), at: dayjs() })
// @ts-expect-error: a Date is no number
order.test({ price: new Date() })
// @ts-expect-error: an object that offers nothing is no value
order.test({ price: { amount: 1 } })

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

interface Request {
  user: number
  teams?: string[]
}
interface Tables {
  flights: readonly Flight[]
  late?: { rows: Flight[]; schema: string }
}
interface Functions {
  twice: UserFunction<['INT']>
  half: UserFunction
}
declare const given: { params: Request; tables: Tables; functions: Functions }
compile('owner = :user', given)
query('SELECT * FROM flights', given)
prepare('owner = :user', given).bind(given.params)
export const options: Options = { params: given.params }
// @ts-expect-error: parameters have names
compile('owner = :user', { params: [7] })
// @ts-expect-error: and are not in a Map
compile('owner = :user', { params: new Map([['user', 7]]) })
// @ts-expect-error: a table has rows
query('SELECT * FROM flights', { tables: { flights: 5 } })
// @ts-expect-error: and a name
query('SELECT * FROM flights', { tables: [flights] })
// @ts-expect-error: a query has no schema of its own
query('SELECT 1', { schema: 'id INT' })

// An editor completes the members of a union. Beside a plain `string` they would be gone.
declare const codes: [
  Extract<ExpressionError['code'], 'DIVIDE_BY_ZERO'>,
  Extract<Problem['code'], `${'NEVER' | 'LIMIT'}_${string}`>,
]
exactly<['DIVIDE_BY_ZERO', 'NEVER_TRUE' | 'LIMIT_EXCEEDED']>()(codes)
