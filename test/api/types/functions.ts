// Compiled by types.test.ts: what a user's function gets. Each expected error fails the compile if it does not come.
import * as core from '../../../src/core.ts'
import * as main from '../../../src/index.ts'
import { compile, type Decimal, type Interval, type Time, type UserFunction } from '../../../src/index.ts'
import * as interpreter from '../../../src/interpreter.ts'
import type * as results from '../../../src/runtime/intervals/public-values.ts'
import { exactly } from './exactly.ts'

const returns = 'BOOLEAN'

compile('f()', {
  functions: {
    none: { args: [], returns, call: (...all) => exactly<[]>()(all) },
    flag: { args: ['boolean'], returns, call: (flag) => exactly<boolean>()(flag) },
    integers: {
      args: ['TINYINT', 'byte', 'SmallInt', 'SHORT', 'int', ' INTEGER '],
      returns,
      call: (...all) => exactly<[number, number, number, number, number, number]>()(all),
    },
    floats: { args: ['FLOAT', 'real', 'DOUBLE'], returns, call: (...all) => exactly<[number, number, number]>()(all) },
    longs: { args: ['BIGINT', 'long'], returns, call: (...all) => exactly<[bigint, bigint]>()(all) },
    decimals: {
      args: ['DECIMAL(9, 2)', 'dec', 'Numeric (5)'],
      returns,
      call: (...all) => exactly<[Decimal, Decimal, Decimal]>()(all) && exactly<number>()(all[0].toNumber()),
    },
    texts: {
      args: ['string collate UTF8_LCASE', 'CHAR(2)', 'character(2)', 'VarChar(9)'],
      returns,
      call: (...all) => exactly<[string, string, string, string]>()(all),
    },
    dates: {
      args: ['DATE', 'timestamp', 'TIMESTAMP_LTZ', 'timestamp_ntz', 'TIMESTAMP WITHOUT TIME ZONE'],
      returns,
      call: (...all) => exactly<[Date, Date, Date, Date, Date]>()(all),
    },
    times: {
      args: ['TIME', 'time(3)', 'INTERVAL', 'interval day to second'],
      returns,
      call: (...all) => exactly<[Time, Time, Interval, Interval]>()(all),
    },
    others: {
      args: ['BINARY', 'variant', 'VOID'],
      returns,
      call: (...all) => exactly<[Uint8Array, unknown, null]>()(all),
    },
    arrays: {
      args: ['ARRAY<BIGINT>', 'array < array<string> >'],
      returns,
      call: (...all) => exactly<[(bigint | null)[], ((string | null)[] | null)[]]>()(all),
    },
    map: {
      args: ['MAP<DECIMAL(9,2), map<string,int>>'],
      returns,
      call: (map) => exactly<Map<Decimal, Map<string, number | null> | null>>()(map),
    },
    struct: {
      args: [
        `STRUCT<
          userId: BIGINT NOT NULL,
          price DECIMAL(9, 2),
          at : struct<x:int,y:int> not null,
          tags:ARRAY<STRING>
        >`,
      ],
      returns,
      call: (struct) =>
        exactly<{
          userId: bigint
          price: Decimal | null
          at: { x: number | null; y: number | null }
          tags: (string | null)[] | null
        }>()(struct),
    },
    quoted: { args: ['STRUCT<`a, b`: INT>'], returns, call: (struct) => struct['a, b'] > 1 },
    either: { args: [Date.now() ? 'INT' : 'BIGINT'], returns, call: (id) => exactly<number | bigint>()(id) },
    method: {
      args: ['STRING'],
      returns,
      call(text) {
        return exactly<string>()(text)
      },
    },
  },
})

compile('f()', {
  functions: {
    // @ts-expect-error: a BIGINT arrives as a bigint
    id: { args: ['BIGINT'], returns, call: (id: number) => id },
    // @ts-expect-error: in an array too
    ids: { args: ['ARRAY<BIGINT>'], returns, call: (ids: readonly number[]) => ids },
    // @ts-expect-error: and in a struct
    user: { args: ['STRUCT<id: BIGINT>'], returns, call: (user: { id: number }) => user },
    // @ts-expect-error: and in a map
    counts: { args: ['MAP<STRING, BIGINT>'], returns, call: (counts: Map<string, number>) => counts },
    // @ts-expect-error: and beside a parameter without an annotation
    second: { args: ['STRING', 'BIGINT'], returns, call: (text, id?: number) => text + id },
    // @ts-expect-error: a DECIMAL is no number
    price: { args: ['DECIMAL(9,2)'], returns, call: (price: number) => price },
    // @ts-expect-error: a DATE is no text
    day: { args: ['DATE'], returns, call: (day: string) => day },
    // @ts-expect-error: a struct is no Map
    fields: { args: ['STRUCT<a: INT>'], returns, call: (fields: Map<string, number>) => fields },
    // @ts-expect-error: a Map is no plain object
    entries: { args: ['MAP<STRING, INT>'], returns, call: (entries: Record<string, number>) => entries },
    // @ts-expect-error: there is one argument
    two: { args: ['INT'], returns, call: (a: number, b: number) => a + b },
    // @ts-expect-error: there is no such setting
    misspelt: { args: ['INT'], returns, call: (a) => a, determinstic: true },
  },
})
// @ts-expect-error: a type is text
compile('f()', { functions: { f: { args: [1], returns, call: () => 1 } } })
// @ts-expect-error: a bare function does not say its types
compile('f()', { functions: { f: () => 1 } })

const apart: UserFunction<['STRING', 'LONG']> = {
  args: ['STRING', 'LONG'],
  returns,
  call: (...all) => exactly<[string, bigint]>()(all),
}
export const general: UserFunction = apart
export const options: main.Options = { functions: { apart } }
compile('f()', { functions: { apart } })

// Where the types of the arguments are not known, a parameter may be used in any way.
export const loose: UserFunction = { args: ['STRING'], returns, call: (ip) => ip.startsWith('10.') }
main.ruleSet<number>([], { functions: { f: { args: ['STRING'], returns, call: (ip) => ip.startsWith('10.') } } })

const wrong = { args: ['BIGINT'], returns, call: (id: number) => id } as const

main.compile('', { functions: { f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } } })
main.interpret('', { functions: { f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } } })
main.prepare('', { functions: { f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } } })
main.ruleSet({}, { functions: { f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } } })
main.query('', { functions: { f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } } })
main.check('', { functions: { f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } } })

interpreter.prepare('', { functions: { f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } } })
interpreter.ruleSet({}, { functions: { f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } } })
interpreter.query('', { functions: { f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } } })

core.compile('', {
  functions: { ...core.strings, f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } },
})
core.interpret('', {
  functions: { ...core.strings, f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } },
})
core.prepare('', {
  functions: { ...core.strings, f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } },
})
core.ruleSet(
  {},
  { functions: { ...core.strings, f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } } },
)
core.query('', { functions: { ...core.strings, f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } } })
core.check('', { functions: { ...core.strings, f: { args: ['LONG'], returns, call: (id) => exactly<bigint>()(id) } } })

// @ts-expect-error: `as const` keeps the types of a function that is defined apart
compile('', { functions: { wrong } })
// @ts-expect-error: beside a family too
core.compile('', { functions: { ...core.strings, wrong, ...core.dates } })

core.compile('', { functions: core.strings })
core.compile('', { functions: { ...core.strings, ...core.dates } })
core.compile('', {
  functions: { lower: core.strings.lower, f: { args: ['INT'], returns, call: (n) => exactly<number>()(n) } },
})
export const coreOptions: core.Options = { functions: { ...core.strings, lower: core.strings.lower, apart } }
// @ts-expect-error: a family's function is only a handle
core.strings.lower.call('A')

const typed = compile('f(delay)', {
  schema: { delay: 'INT' },
  functions: { f: { args: ['INT'], returns, call: (delay) => exactly<number>()(delay) } },
})
// @ts-expect-error: the schema still types the rows
typed.test({ delay: 'late' })

declare const made: [results.Interval, results.Time]
export const promised: [Interval, Time] = made

// The example in docs/api.md.
const discounted: UserFunction<['DECIMAL(9,2)', 'INT']> = {
  args: ['DECIMAL(9,2)', 'INT'],
  returns: 'DOUBLE',
  call: (price, percent) => price.toNumber() * (1 - percent / 100),
}
compile('discounted(price, 20) < 100', { functions: { discounted } })
