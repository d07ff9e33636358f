// Compiled by types.test.ts: programs that are right at run time, and that stricter types could easily refuse.
import {
  compile,
  type Evaluator,
  ExpressionError,
  type InterpretOptions,
  interpret,
  type Options,
  type Problem,
  prepare,
  type QueryOptions,
  query,
  type Schema,
  type Table,
  type UserFunction,
} from '../../../src/index.ts'

type UserId = string & { readonly brand: 'UserId' }
enum Level {
  Low,
  High,
}
interface Place {
  kind: 'town' | 'port'
  note?: string
}
declare const flag: boolean
declare const types: string[]
declare const type: string
declare const digits: number
const returns = 'STRING'

compile('f()', {
  functions: {
    fewer: { args: ['STRING', 'INT'], returns, call: (text: string) => text },
    optional: { args: ['STRING'], returns, call: (text?: string, width?: number) => [text, width] },
    defaulted: { args: ['STRING'], returns, call: (text: string, width = 2) => text.padEnd(width) },
    missing: { args: ['STRING'], returns, call: (text: string, width: number | undefined) => [text, width] },
    rest: { args: ['STRING', 'STRING'], returns, call: (...texts: string[]) => texts },
    mixedRest: { args: ['STRING', 'INT'], returns, call: (...all: (string | number)[]) => all },
    unknown: { args: ['BIGINT', 'DATE'], returns, call: (a: unknown, ...b: unknown[]) => [a, b] },
    // biome-ignore lint/suspicious/noExplicitAny: it is what is tested.
    any: { args: ['BIGINT'], returns, call: (a: any) => a },
    never: { args: ['BIGINT'], returns, call: (...all: never[]) => all },
    wider: { args: ['BIGINT', 'STRING'], returns, call: (id: number | bigint, text: string | null) => [id, text] },
    branded: { args: ['STRING', 'INT'], returns, call: (id: UserId, level: Level) => [id, level] },
    literals: { args: ['STRING', 'BOOLEAN'], returns, call: (side: 'l' | 'r', yes: true) => [side, yes] },
    nullableBrand: { args: ['STRING', 'STRING'], returns, call: (id: UserId | null, side?: 'l' | 'r') => [id, side] },
    widerAndNarrower: { args: ['LONG', 'STRING'], returns, call: (a: number | bigint, b: UserId) => [a, b] },
    array: { args: ['ARRAY<STRING>'], returns, call: (tags: string[]) => tags },
    readonly: { args: ['ARRAY<INT>', 'LONG'], returns, call: (a: readonly number[], b: number | bigint) => [a, b] },
    brands: { args: ['ARRAY<STRING>'], returns, call: (ids: readonly UserId[]) => ids },
    iterable: { args: ['ARRAY<INT>', 'ARRAY<INT>'], returns, call: (a: Iterable<number>, b: unknown[]) => [a, b] },
    pair: { args: ['ARRAY<DOUBLE>'], returns, call: ([x, y]: readonly [number, number]) => x + y },
    map: { args: ['MAP<STRING, INT>'], returns, call: (counts: ReadonlyMap<UserId, number>) => counts },
    someFields: { args: ['STRUCT<x: INT, y: INT>'], returns, call: ({ x }: { x: number }) => x },
    place: { args: ['STRUCT<kind: STRING, size: INT>'], returns, call: (place: Place) => place },
    record: { args: ['STRUCT<x: INT>'], returns, call: (fields: Record<string, unknown>) => fields },
    printable: { args: ['DECIMAL(9,2)'], returns, call: (price: { toString(): string }) => `${price}` },
    generic: { args: ['STRING'], returns, call: <Value>(value: Value) => value },
    string: { args: ['BIGINT'], returns, call: String },
    max: { args: ['DOUBLE', 'DOUBLE'], returns, call: Math.max },
    parse: { args: ['STRING'], returns, call: Number.parseInt },
    stringify: { args: ['ARRAY<INT>'], returns, call: JSON.stringify },
    plainArray: { args: types, returns, call: (a: number, b: Date) => [a, b] },
    plainText: { args: [type, 'INT'], returns, call: (a: Date, b: number) => [a, b] },
    spread: { args: ['INT', ...types], returns, call: (a: number, b: Date) => [a, b] },
    template: { args: [`DECIMAL(${digits},2)`, `ARRAY<${type}>`], returns, call: (a: object, b: Date[]) => [a, b] },
    templateFields: { args: [`STRUCT<${type}>`], returns, call: (place: Place) => place },
    unannotated: { args: ['INT', 'INT'], returns, call: (a, b) => a * b },
  },
})

const annotated: UserFunction = { args: ['BIGINT'], returns, call: (id: bigint) => id }
const apart = { args: ['STRING'], returns, call: (id: UserId) => id }
const frozen = { args: ['STRING'], returns, call: (id: UserId) => id } as const
const satisfying = { args: ['INT'], returns, call: (n: number) => n } satisfies UserFunction
const record: Record<string, UserFunction> = { annotated, apart, frozen, satisfying }
interface Documented extends UserFunction {
  readonly help: string
}
declare const documented: Documented
class Upper implements UserFunction {
  args = ['STRING']
  returns = returns
  call = (text: string) => text.toUpperCase()
}
compile('f()', { functions: { annotated, apart, frozen, satisfying, documented, upper: new Upper() } })
compile('f()', { functions: record })
compile('f()', { functions: { ...record, apart } })
compile('f()', { functions: Object.fromEntries(types.map((name) => [name, apart])) })
compile('f()', { functions: { [type]: frozen, other: annotated } })
compile('f()', { functions: flag ? record : undefined })
compile('f()', { functions: { ...(flag && { apart }) } })
compile('f()', { functions: { f: flag ? frozen : annotated } })
const frozenInt = { args: ['INT'], returns, call: (n: number) => n } as const
compile('f()', { functions: { f: flag ? frozen : frozenInt } })
const some = { apart }
const others = { frozen }
const rows = [{ id: 1 }]
const [near, far] = [{ near: rows }, { far: rows }]
compile('f()', { functions: flag ? some : others, tables: flag ? near : far })
compile('f()', { functions: flag ? { apart } : {}, tables: flag ? { rows } : {} })
compile('f()', flag ? { functions: some } : { tables: near })
compile('f()', JSON.parse('{}'))
compile('f()', { functions: JSON.parse('{}'), tables: JSON.parse('{}'), params: JSON.parse('{}') })

compile<Schema>('f()', { functions: { frozen, f: { args: ['INT'], returns, call: (n: number) => n } }, tables: near })
compile<{ id: 'INT' }>('id > 1', { schema: { id: 'INT' }, functions: record }).test({ id: 1 })

const options: Options = { functions: { apart, frozen }, params: { id: 1 }, tables: { rows } }
const interpretOptions: InterpretOptions = { ...options, optimize: false }
const queryOptions: QueryOptions = options
compile('f()', options)
prepare('f()', { ...options, ansi: false })
interpret('f()', interpretOptions)
query('SELECT 1', queryOptions)

export const inferred = [options.params, options.functions, options.functions?.apart.call, frozen.call]
export const call: ((...args: never[]) => unknown) | undefined = options.functions?.apart.call
export const args: readonly string[] | undefined = options.functions?.apart.args
export const functions: Readonly<Record<string, UserFunction>> | undefined = options.functions
export const id: unknown = options.params?.id
export const params: Readonly<Record<string, unknown>> | undefined = options.params
export const table: Table | undefined = options.tables?.rows

declare const taken: NonNullable<Parameters<typeof compile>[1]>
export const read = [taken.functions?.f.call, taken.functions?.f.args.length, taken.params?.id, taken.tables?.rows]
export const takenAsOptions: Options = taken
export const asValue: (sql: string, options?: Options) => Evaluator = compile
export const chosen: Evaluator = (flag ? compile : interpret)('f()', options)

export function wrap<Columns extends Schema>(given: Options<Columns>): string {
  return compile('f()', given).toSql()
}
export function wrapAll<Given extends Options>(given: Given) {
  return [compile('f()', given), compile('f()', { ...given, ansi: false })]
}
export function wrapParts<
  One extends UserFunction,
  All extends Record<string, UserFunction>,
  Tables extends Record<string, Table>,
  Params extends Record<string, unknown>,
>(one: One, all: All, tables: Tables, params: Params) {
  return [compile('f()', { functions: { one } }), compile('f()', { functions: all, tables, params })]
}
export function wrapNames<Name extends string>(all: Record<Name, UserFunction>, tables: Record<Name, Table>) {
  return compile('f()', { functions: all, tables })
}
export function wrapArgs<Args extends readonly string[]>(args: Args, call: (text: string) => string) {
  return compile('f()', { functions: { f: { args, returns, call } } })
}

declare const error: ExpressionError
export const code: string = error.code
export const compared = [error.code === 'ANY_OTHER', error.code === type, error.code.startsWith('INVALID')]
export const made = new ExpressionError(type, 'Why.')
export const labels: string = ({ DIVIDE_BY_ZERO: 'Zero' } as Record<string, string>)[error.code]
export const counts: Partial<Record<ExpressionError['code'], number>> = { ANY_OTHER: 1 }
declare const problem: Problem
export const problemCode = problem.code
export const problems = [problem.code === 'ANY_OTHER', { ...problem, code: type } satisfies Problem]
export let reassigned = error.code
reassigned = type
