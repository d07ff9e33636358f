// A request's expressions, parsed, and compiled for each set of columns that its files have.

import { analyze } from '../../../compiler/analyze/analyze.ts'
import { fieldsNamed } from '../../../compiler/analyze/columns.ts'
import { Context, type Environment } from '../../../compiler/analyze/context.ts'
import type { Options, Schema } from '../../../compiler/options/options.ts'
import { setupOf } from '../../../compiler/options/setup.ts'
import { parse } from '../../../compiler/pipeline.ts'
import type { Setup } from '../../../compiler/seam.ts'
import { Arguments, type Params } from '../../../language/parameters/arguments.ts'
import { hasCallState } from '../../../language/parameters/call-state.ts'
import type { Expr } from '../../../language/tree/expr.ts'
import { normalize } from '../../../language/tree/normalize.ts'
import type { Typed } from '../../../language/tree/typed.ts'
import { fillSlots } from '../../../link/fill-slots.ts'
import { timeZone, type Zone } from '../../../runtime/datetime/zone.ts'
import { getOrCreate, once } from '../../../runtime/evaluation/memoize.ts'
import { ANY, DOUBLE, NUMBER, type StructField, typeSql } from '../../../types/data-type.ts'
import { unlessRaises } from '../../../types/errors.ts'
import { withinStack } from '../../../types/limits.ts'
import type { Path } from '../../json-lines/wanted.ts'
import type { Job } from '../reader.ts'
import { columnNamed } from './columns.ts'
import { Filters } from './filters.ts'
import { type Projection, parseSelectList, projectionOf, type SelectList } from './projection.ts'
import type { Hooks, Request, Rules, Tools } from './request.ts'

export interface Compiled {
  readonly filters: Filters | undefined
  readonly rules: Rules | undefined
  readonly projection: Projection | undefined
  /** The columns and fields that any of them reads. */
  readonly paths: readonly Path[]
  readonly analyzed: Job['analyzed']
}

/** IDENTIFIER may name any column. This is in upper case, and so is no column's name here. */
const ANY_NAME = 'IDENTIFIER'

/** Looking for what to warn of in a rule takes several times as long as adding it to the set. */
export const RULES_CHECKED = 2000

export class Query {
  readonly request: Request
  readonly tools: Tools
  readonly setup: Setup
  readonly zone: Zone
  /** The columns of the `schema` option. */
  readonly declared: readonly StructField[] | undefined
  readonly select: SelectList | undefined
  /** What `hooks.paramsFor` has given, by the JSON of its argument. A worker thread gets these. */
  readonly paramsBySchema = new Map<string, Params>()
  /** Each thread would start a random sequence again, and so a seed would not give one sample. */
  dependsOnOrder = false
  private readonly hooks: Hooks
  private readonly compiled = new Map<string, Compiled>()
  /** A parameter may be an iterator, which can be read only once. */
  private readonly args = new Map<Params | undefined, Arguments>()

  constructor(request: Request, tools: Tools, hooks: Hooks) {
    this.request = request
    this.tools = tools
    this.hooks = hooks
    this.setup = this.guarded(() => setupOf(request.options, tools.edition))
    const { schema, linker } = this.setup.environment
    const { select, filter } = request
    this.declared = schema
    this.zone = timeZone(linker.settings.timeZone)
    this.select = select === undefined ? undefined : parseSelectList(select, linker.settings.doubleQuotedIdentifiers)
    const parsed = (expression: unknown): Expr => this.guarded(() => parse(expression, linker.settings))
    // A slip in a filter is reported before any input is waited for. One in a rule gets its id when it is compiled.
    const own = filter === undefined ? [] : [parsed(filter)]
    this.conditions = once(() => request.rules?.flatMap(([, rule]) => unlessRaises(() => parsed(rule)) ?? []) ?? own)
  }

  /** The filter, or the rules, as written. */
  readonly conditions: () => readonly Expr[]

  /** Those, and the values of --select. */
  readonly trees = once(() => [...this.conditions(), ...(this.select?.values?.args.map(({ args }) => args[0]) ?? [])])

  /** The names of the columns that the expressions may read, as they are spelt. */
  readonly spellings = once(() => new Set(this.trees().flatMap((tree) => this.namesIn(tree))))

  private readonly names = once(() => new Set(Array.from(this.spellings(), (name) => name.toLowerCase())))

  mentions(name: string): boolean {
    return this.spells(name) || this.spellings().has(ANY_NAME)
  }

  spells(name: string): boolean {
    return this.names().has(name.toLowerCase())
  }

  namesIn(node: Expr): string[] {
    if (node.kind === 'call' && node.name === 'identifier') return [ANY_NAME]
    if (node.kind !== 'column') return node.args.flatMap((arg) => this.namesIn(arg))
    return node.path.slice(0, node.path[0].toLowerCase() === this.request.options.alias?.toLowerCase() ? 2 : 1)
  }

  declaredField(name: string): StructField | undefined {
    return this.declared && columnNamed(this.declared, name)
  }

  /** Without `isWhole`, there are other columns too, each of which takes its type from its use. */
  compiledFor(fields: readonly StructField[], isWhole: boolean): Compiled {
    const key = JSON.stringify([isWhole, fields.map(({ name, type }) => [name, typeSql(type)])])
    return getOrCreate(this.compiled, key, () => this.guarded(() => this.compile(fields, isWhole)))
  }

  /** A file's columns may have types that no schema can spell. */
  setupFor(columns: Pick<Environment, 'schema' | 'columnTypes'>, base = this.setup): Setup {
    return { ...base, environment: { ...base.environment, ...columns } }
  }

  argumentsFor(fields: readonly StructField[] | undefined): { params: Params | undefined; args: Arguments } {
    const { paramsFor } = this.hooks
    const schema = paramsFor && fields && this.schemaOption(fields)
    const params = paramsFor
      ? getOrCreate(this.paramsBySchema, JSON.stringify(schema ?? null), () => paramsFor(schema))
      : this.request.options.params
    return {
      params,
      args: getOrCreate(this.args, params, () => new Arguments(params, this.setup.environment.linker.settings)),
    }
  }

  guarded<Result>(compute: () => Result): Result {
    return withinStack(this.request.options.limits, compute)
  }

  private compile(fields: readonly StructField[], isWhole: boolean): Compiled {
    const { request, tools } = this
    const columns = isWhole ? { schema: fields } : { schema: undefined, columnTypes: this.typesBySpelling(fields) }
    const setup = this.setupFor(columns)
    const { params, args } = this.argumentsFor(isWhole ? fields : undefined)
    const makeSetup = (options: Options): Setup => this.setupFor(columns, setupOf(options, tools.edition))

    const selected = this.select?.values && projectionOf(this.select.values, args, setup)
    const projection = request.form === 'count' ? undefined : selected
    const filters =
      request.filter === undefined ? undefined : new Filters(this.conditions()[0], args, setup, tools.evaluatorOf)
    const rules = request.rules && tools.rulesOf(request.rules, { ...request.options, params }, makeSetup)
    this.hooks.onCompiled?.(params, setup)

    const roots = [filters, projection, ...(rules?.templates ?? [])].flatMap((each) => each?.root ?? [])
    // A rule's generator is in a slot of its own, which its tree does not show.
    const hasState = (root: Typed): boolean => hasCallState(root) || (rules !== undefined && root.volatile)
    this.dependsOnOrder ||= roots.some(hasState)
    const analyzed = once(() => this.analyzed(args, setup))
    return { filters, rules, projection, paths: roots.flatMap(pathsIn), analyzed }
  }

  private analyzed(args: Arguments, { environment }: Setup): ReturnType<Job['analyzed']> {
    const { linker } = environment
    const trees = [...this.conditions().slice(0, RULES_CHECKED), ...this.trees().slice(this.conditions().length)]
    return trees.map((tree) => {
      const written = normalize(tree, args, linker.settings.limits)
      const context = new Context(environment, args.values)
      const root = linker.budget.within(() => fillSlots(analyze(written, context), context.slots.values, linker))
      return { written, root }
    })
  }

  private typesBySpelling(fields: readonly StructField[]): Environment['columnTypes'] {
    const typed = (name: string) => fieldsNamed(fields, name).map((index) => [name, fields[index].type] as const)
    return new Map([...this.spellings()].flatMap(typed))
  }

  /** Enough to tell where a parameter stands for text. */
  private schemaOption(fields: readonly StructField[]): Schema {
    const spelt = ({ name, type }: StructField): string[] => [
      name,
      typeSql(type === NUMBER || type === ANY ? DOUBLE : type),
    ]
    return Object.fromEntries(fields.filter(({ name }) => this.mentions(name)).map(spelt))
  }
}

function pathsIn(node: Typed): Path[] {
  if (node.kind !== 'column') return node.args.flatMap(pathsIn)
  return node.readers[0].origin ? [] : [node.readers.map(({ name }) => name)]
}
