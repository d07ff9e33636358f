// What `filter` or `match` does with a row, compiled for the columns of a file.

import { compiling } from '../api/compiling.ts'
import { LazyEvaluator } from '../api/evaluator.ts'
import { fieldsNamed } from '../compiler/analyze/columns.ts'
import type { Options } from '../compiler/options/options.ts'
import { setupOf } from '../compiler/options/setup.ts'
import { planOf } from '../compiler/pipeline.ts'
import { internalsOf, type Setup } from '../compiler/seam.ts'
import { InputError } from '../features/files/errors.ts'
import type { Job, Output } from '../features/files/reader.ts'
import type { Path } from '../features/json-lines/wanted.ts'
import { ruleSetOf, templatesOf } from '../features/rule-sets/rule-set.ts'
import type { Params } from '../language/parameters/arguments.ts'
import type { Expression } from '../language/stored/form.ts'
import type { Expr } from '../language/tree/expr.ts'
import type { Typed } from '../language/tree/typed.ts'
import { addIfNew } from '../runtime/evaluation/memoize.ts'
import { ANY, DOUBLE, NUMBER, quoteName, type StructField, typeSql } from '../types/data-type.ts'
import { ExpressionError } from '../types/errors.ts'
import { withinStack } from '../types/limits.ts'
import { suggest } from '../types/suggest.ts'
import type { ScanCommand } from './command.ts'
import { type Projection, projectionOf } from './projection.ts'
import { warningsAbout } from './warnings.ts'

/** Checking a rule takes several times as long as adding it to the set. */
const RULES_CHECKED = 2000

/** Compiles the command once for each set of columns that its files have. */
export class Jobs {
  readonly command: ScanCommand
  private readonly compiled = new Map<string | undefined, Job>()
  private readonly warned = new Set<string>()
  private mentioned: Set<string> | undefined

  constructor(command: ScanCommand) {
    this.command = command
  }

  /** JSON names no columns, so only --schema can give them. */
  forJson(): Job {
    return this.job(undefined, this.command.fields)
  }

  /** The file's own types serve, unless --schema gives another. `advice` is added to an error about a name. */
  forColumns(file: string, stored: readonly StructField[], advice = ''): Job {
    const declared = this.command.fields ?? []
    const absent = declared.find(({ name }) => this.mentions(name) && fieldsNamed(stored, name).length === 0)
    if (absent) {
      const names = stored.map(({ name }) => name)
      const reason = `--schema has the column ${quoteName(absent.name)}, but the file does not.`
      throw new InputError(file, undefined, reason + suggest(absent.name, names) + advice)
    }
    const fields = stored.map((field) => ({ ...(this.declaredField(field.name) ?? field), name: field.name }))
    try {
      return this.job(JSON.stringify(fields.map(({ name, type }) => [name, typeSql(type)])), fields)
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error
      const remedy = advice && error.code.startsWith('UNRESOLVED_COLUMN') ? `\n${advice.trim()}` : ''
      throw new InputError(file, undefined, error.message + remedy)
    }
  }

  declaredField(name: string): StructField | undefined {
    const declared = this.command.fields ?? []
    return declared[fieldsNamed(declared, name)[0]]
  }

  /** Whether the command may read a column. This is known before the column has a type. */
  mentions(name: string): boolean {
    this.mentioned ??= new Set(this.command.trees().flatMap(namesIn))
    return this.mentioned.has(name.toLowerCase()) || this.mentioned.has(ANY_NAME)
  }

  private job(key: string | undefined, fields: readonly StructField[] | undefined): Job {
    const job = this.compiled.get(key) ?? withinStack(undefined, () => this.compile(key === undefined, fields))
    this.compiled.set(key, job)
    return job
  }

  private compile(isJson: boolean, fields: readonly StructField[] | undefined): Job {
    const { command } = this
    const { settings, select, countsOnly } = command
    const params = command.paramsFor(isJson ? settings.schema : this.schemaOption(fields ?? []))
    const makeSetup = (options: Options): Setup => {
      const plain = setupOf(options, compiling())
      // A file's columns may have types that no schema can spell.
      return { ...plain, environment: { ...plain.environment, schema: fields } }
    }
    const setup = makeSetup(settings)
    const projection = select?.values && projectionOf(select.values, params, setup)
    const output = outputOf(countsOnly ? undefined : projection, !countsOnly && (select?.hasStar ?? true))
    const roots = projection && !countsOnly ? [projection.root] : []

    if (command.name === 'filter') {
      const filter = new LazyEvaluator(planOf(command.sql, params, setup))
      // Refuses an expression that is no predicate, even if there are no rows.
      const paths = [internalsOf(filter).predicate(), ...roots].flatMap(pathsIn)
      this.warn(command.sql, params, setup)
      return { filter, output: select && !countsOnly ? output : undefined, paths }
    }
    const rules = ruleSetOf(command.rules, { ...settings, params }, makeSetup, (plan) => new LazyEvaluator(plan))
    for (const [id, sql] of [...command.rules].slice(0, RULES_CHECKED)) this.warn(sql, params, setup, id)
    const templates = templatesOf(rules)
    const paths = [...templates.map(({ root }) => root), ...roots].flatMap(pathsIn)
    const columns = [...new Set([...templates.flatMap((template) => template.columns), ...output.columns])]
    const itemFor: Output['itemFor'] = (row, wholeRow) => {
      const ids = rules.match(row)
      return ids.length > 0 ? `{"rules":${JSON.stringify(ids)},"row":${output.itemFor(row, wholeRow)}}` : undefined
    }
    return { filter: undefined, output: { ...output, columns, itemFor }, paths }
  }

  private warn(sql: Expression, params: Params | undefined, setup: Setup, rule?: string): void {
    for (const warning of warningsAbout(sql, params, setup, rule))
      if (addIfNew(this.warned, warning)) console.error(warning)
  }

  /** Enough to tell where a parameter stands for text. */
  private schemaOption(fields: readonly StructField[]): Options['schema'] {
    const spelt = ({ name, type }: StructField): string[] => [
      name,
      typeSql(type === NUMBER || type === ANY ? DOUBLE : type),
    ]
    return Object.fromEntries(fields.filter(({ name }) => this.mentions(name)).map(spelt))
  }
}

function outputOf(projection: Projection | undefined, printsRow: boolean): Output {
  const itemFor: Output['itemFor'] = (row, wholeRow) => {
    // The row's own text goes out, so that no number is rounded on the way.
    const whole = printsRow ? (wholeRow() as string).trim() : '{}'
    if (!projection) return whole
    const values = projection.jsonOf(row)
    return /^\{\s*\}$/.test(whole) ? values : `${whole.slice(0, -1)},${values.slice(1)}`
  }
  return { columns: projection?.columns ?? [], whole: printsRow ? 'json' : undefined, itemFor }
}

/** IDENTIFIER may name any column. This is in upper case, and so is no column's name here. */
const ANY_NAME = 'IDENTIFIER'

function namesIn(node: Expr): string[] {
  if (node.kind === 'call' && node.name === 'identifier') return [ANY_NAME]
  return node.kind === 'column' ? [node.path[0].toLowerCase()] : node.args.flatMap(namesIn)
}

function pathsIn(node: Typed): Path[] {
  if (node.kind !== 'column') return node.args.flatMap(pathsIn)
  return node.readers[0].origin ? [] : [node.readers.map(({ name }) => name)]
}
