import { evaluator } from '../../interp/evaluate.ts'
import { bare, freeVariables, type Typed } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { BOOLEAN, type DataType, DEFAULT_COLLATION, typeSql } from '../../types/data-type.ts'
import { ExpressionError, unlessRaises } from '../../types/errors.ts'
import type { Settings, Value } from '../../types/value.ts'
import type { Dialect, Known, StoredColumn } from './dialect.ts'
import { termOf } from './nodes.ts'
import { boundOfType, boundOfValue } from './numbers.ts'
import type { Target } from './options.ts'
import { type Binding, type Getter, join, remembered, type Sql, sql } from './sql.ts'
import type { Term } from './term.ts'

type Answer = string | number | boolean | null | undefined

/** What a translation has learned about the values. Its SQL is right for all values that give the same answer. */
export interface Assumption {
  readonly question: Getter<Answer>
  readonly answer: Answer
}

/** Up to this length, SQL is repeated wherever its value is needed. */
const REPEATED_LENGTH = 100

/** Postgres stores no NUL, SQLite's functions stop at one, and UTF-8 has no half of a surrogate pair. */
const UNSTORABLE_CHARACTER = /[\0\p{Cs}]/u
/** A quicker test, which whole pairs pass too. */
const SUSPECT_UNIT = /[\0\ud800-\udfff]/

/** The state of one translation. It never puts a value into the text, and looks at one only through `ask`. */
export class Translator {
  readonly target: Target
  readonly dialect: Dialect
  readonly linker: Linker
  readonly settings: Settings
  /** The variables of the lambdas around the node in hand. */
  readonly variables = new Map<number, Term>()
  private binding: Binding | undefined
  private readonly assumptions: Assumption[] = []
  private readonly terms = new Map<Typed, Term>()
  private readonly getters = new Map<Typed, Getter<Value>>()
  private readonly rowReaders = new Map<Typed, boolean>()
  private aliases = 0

  constructor(target: Target, linker: Linker, binding: Binding) {
    this.target = target
    this.dialect = target.dialect
    this.linker = linker
    this.settings = linker.settings
    this.binding = binding
  }

  /** Getters keep the translator alive, which must not keep the caller's values. */
  finish(): readonly Assumption[] {
    this.binding = undefined
    this.terms.clear()
    return this.assumptions
  }

  ask<Given extends Answer>(question: Getter<Given>): Given {
    const answer = question(this.binding as Binding)
    this.assumptions.push({ question, answer })
    return answer
  }

  refuse(node: Typed, reason: string): never {
    const remedy = this.target.partial ? '' : ' With `partial: true`, it is left for `filter` to test.'
    const message = `This cannot be translated exactly for ${this.dialect.name}: ${reason}.${remedy}`
    throw new ExpressionError('UNSUPPORTED_FEATURE.WHERE', message, node.span)
  }

  term(node: Typed): Term {
    return getOrCreate(this.terms, node, () => {
      this.requireType(node.type, node)
      if (this.isKnown(node)) return this.knownTerm(node)
      const term = termOf(node, this)
      return { ...term, isNeverNull: !node.nullable, bound: Math.min(term.bound ?? Infinity, boundOfType(node.type)) }
    })
  }

  requireType(type: DataType, node: Typed): void {
    const leaf = type.kind === 'array' ? type.element : type
    if (leaf.kind === 'string' && leaf.collation !== DEFAULT_COLLATION) {
      this.refuse(node, `it has no collation that is the same as ${leaf.collation}`)
    }
    if (leaf.kind === 'number' || leaf.kind === 'any') {
      this.refuse(node, 'a value from a table without a schema has no type here. Cast it in the subquery')
    }
    if (!this.dialect.holds(type)) this.refuse(node, `it has no type that acts as ${typeSql(type)} does`)
  }

  /** Whether the node has one value for all rows, so that the evaluator can compute it. */
  isKnown(node: Typed): boolean {
    return !this.readsRow(node) && freeVariables(node).size === 0
  }

  /** The value of a node that `isKnown`. If that raises an error, so does this. */
  valueOf(node: Typed): Getter<Value> {
    if (node.kind === 'constant') return () => node.value
    if (node.kind === 'slot') return ({ slots }) => slots[node.id] as Value
    return getOrCreate(this.getters, node, () => {
      const evaluate = evaluator(node, this.linker)
      const get = remembered(({ slots }) => evaluate(undefined, slots))
      if (node.raises) this.requireNoError(get)
      return get
    })
  }

  requireNoError(get: Getter<unknown>): void {
    if (this.ask((binding) => unlessRaises(() => get(binding)) === undefined)) get(this.binding as Binding)
  }

  /** Undefined if the node needs a row, or is NULL. */
  known<Held extends Value = Value>(node: Typed): Known<Held> | undefined {
    if (!this.isKnown(node)) return undefined
    const get = this.valueOf(node) as Getter<Held>
    if (node.nullable && this.ask((binding) => get(binding) === null)) return undefined
    this.requireStorable(get, node.type, node)
    return { type: node.type, get }
  }

  /** For a value of this type, or lists of such values. */
  requireStorable(get: Getter<unknown>, type: DataType, node: Typed): void {
    const mayHoldText = ['string', 'any', 'array', 'struct'].includes(type.kind)
    if (mayHoldText && this.ask((binding) => hasUnstorableText(get(binding)))) {
      this.refuse(node, 'a text has the character NUL or half of a surrogate pair')
    }
  }

  parameter({ type, get }: Known): Sql {
    const encode = this.dialect.encoder(type)
    return this.dialect.typed((binding) => encode(get(binding)), type)
  }

  literal(value: boolean | null): Sql {
    return value === null
      ? this.dialect.typed('NULL', BOOLEAN)
      : join([value ? this.dialect.true : this.dialect.false], '')
  }

  /** The column that the node reads, whatever the casts that leave its value as it is. */
  column(given: Typed): StoredColumn | undefined {
    const node = bare(given)
    if (node.kind !== 'column') return undefined
    const { dialect, columns, table } = this.target
    const [first] = node.readers
    const { name = first.name, type } = columns.get(first.name) ?? {}
    if (hasUnstorableText(name) || name === '') this.refuse(node, 'no column can have this name')
    const names = table === undefined ? [name] : [table, name]
    return { node, sql: join(names.map(dialect.quote), '.'), declared: type }
  }

  /** A name that no column has. */
  alias(): string {
    return `scheelite_${++this.aliases}`
  }

  /** Lets `body` use a value several times. A long one is computed in a subquery, or the text would grow exponentially. */
  once(value: Sql, body: (value: Sql) => Sql): Sql {
    if (value.length <= REPEATED_LENGTH && !value.strings[0].startsWith('(SELECT')) return body(value)
    const name = this.alias()
    return sql`(SELECT ${body(join([name], ''))} FROM (SELECT ${value} AS ${name}${this.dialect.fence}) AS ${name})`
  }

  both(a: Sql, b: Sql, body: (a: Sql, b: Sql) => Sql): Sql {
    return this.once(a, (x) => this.once(b, (y) => body(x, y)))
  }

  private knownTerm(node: Typed): Term {
    const known = this.known(node)
    if (!known) return { sql: this.dialect.typed('NULL', node.type), bound: 1 }
    if (['struct', 'map', 'variant'].includes(node.type.kind)) this.refuse(node, 'such a value must come from a column')
    if (node.type === BOOLEAN) return { sql: this.literal(this.ask(known.get as Getter<boolean>)), isNeverNull: true }
    const { get, type } = known
    const term = { sql: this.parameter(known), isNeverNull: true }
    // Only arithmetic needs the bound, and each answer makes another clause to keep.
    let bound: number | undefined
    const ask = (): number => this.ask((binding) => boundOfValue(get(binding), type))
    return Object.defineProperty(term, 'bound', { get: () => (bound ??= ask()) })
  }

  private readsRow(node: Typed): boolean {
    return getOrCreate(this.rowReaders, node, () => {
      const isRandom = node.kind === 'call' && node.operation.volatile && node.operation.entry !== 'hasMembers'
      return node.kind === 'column' || isRandom || node.args.some((arg) => this.readsRow(arg))
    })
  }
}

function hasUnstorableText(value: unknown): boolean {
  if (typeof value === 'string') return SUSPECT_UNIT.test(value) && UNSTORABLE_CHARACTER.test(value)
  return Array.isArray(value) && value.some(hasUnstorableText)
}
