import { parse, planOfWritten } from '../../compiler/pipeline.ts'
import type { Plan } from '../../compiler/plan.ts'
import type { Setup } from '../../compiler/seam.ts'
import { snapshotOf } from '../../compiler/tables/snapshot.ts'
import { TEMPLATES_KEPT, type Template, Templates } from '../../compiler/templates.ts'
import { builtTree } from '../../language/builder/trees.ts'
import type { Expr } from '../../language/tree/expr.ts'
import { normalize } from '../../language/tree/normalize.ts'
import { fillWritten } from '../../link/fill-slots.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import type { DataType } from '../../types/data-type.ts'
import { ExpressionError, type Span, spanOf, unlessRaises } from '../../types/errors.ts'
import { withinStack } from '../../types/limits.ts'
import type { SlotValues } from '../../types/value.ts'
import { CacheKeys } from './cache-keys.ts'
import type { Definition } from './definition.ts'
import { errorInRule } from './errors.ts'
import { type Lifted, Lifter, nodeAt } from './lifting.ts'
import { Pool } from './pool.ts'
import type { Setups } from './setups.ts'
import { SharedCode } from './shared-code.ts'
import type { ValueCache } from './value-cache.ts'

/** A rule's shared code, and the constants with which the rule runs it. */
export interface Compiled {
  readonly code: SharedCode
  readonly slots: SlotValues
  /** How many values the rule spells out itself. A list from the set's `params` or from a table adds none. */
  readonly literalCount: number
}

/** The templates of all rules that differ only in their literals. */
interface Shape {
  readonly written: Expr
  readonly setup: Setup
  templates: Templates
  /** How many templates have been made, and how many of them have rules. */
  made: number
  used: number
}

/** Turns the rules of one set into code that they share, and frees the code that no rule needs any more. */
export class RuleCompiler {
  private readonly setups: Setups
  private readonly cache: ValueCache
  /** The values of the set's parameters. One copy serves every rule. */
  private readonly parameters: SlotValues
  private readonly columnTypes: ReadonlyMap<string, DataType> | undefined
  private readonly cacheKeys = new CacheKeys()
  private readonly lifters = new WeakMap<Setup, Lifter>()
  private readonly shapes = new Pool<Shape>()
  private readonly codes = new Map<Template, SharedCode>()

  constructor(setups: Setups, parameters: SlotValues, cache: ValueCache, columnTypes?: ReadonlyMap<string, DataType>) {
    this.setups = setups
    this.parameters = parameters
    this.cache = cache
    this.columnTypes = columnTypes
  }

  get codeCount(): number {
    return this.codes.size
  }

  /** The result must be given to `release` in the end. If this throws, nothing has changed. */
  compile(rule: Definition): Compiled {
    const setup = this.setups.inZone(rule.timeZone)
    const { settings, budget } = setup.environment.linker
    return withinStack(settings.limits, () => {
      const written = this.written(rule)
      try {
        const { key, shape, template, values, literalCount } = budget.within(() => this.templateFor(written, setup))
        // `slice` drops the array's spare capacity.
        return { code: this.takeCode(template, key, shape), slots: values.slice(), literalCount }
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw error
        // The shared tree has no text. Compiled alone, the rule fails as it would for `compile`, but at twice the cost.
        if (!budget.isLimited || error.code !== 'LIMIT_EXCEEDED')
          planOfWritten(written, this.parameters, setup).predicate()
        throw errorInRule(
          error,
          rule.id,
          ownSpan(error, () => written),
        )
      }
    })
  }

  /** The rule compiled on its own, with its own text and constants. */
  planOf(rule: Definition & Compiled): Plan {
    const { setup } = rule.code
    const { limits } = setup.environment.linker.settings
    return withinStack(limits, () => planOfWritten(this.written(rule), this.parameters, setup))
  }

  release(code: SharedCode): void {
    if (--code.ruleCount > 0) return
    this.codes.delete(code.template)
    this.cache.release(code.columns)
    const shape = this.shapes.peek(code.shape) as Shape
    shape.used--
    this.shapes.release(code.shape)
  }

  /** An error from shared code, with the id of the rule that ran it and a place in that rule's own text. */
  blame(error: ExpressionError, rule: Definition, rowIndex: number | undefined): ExpressionError {
    return errorInRule(
      error,
      rule.id,
      ownSpan(error, () => this.written(rule)),
      rowIndex,
    )
  }

  private written({ expression, parameters, code, slots }: Definition & Partial<Compiled>): Expr {
    // The caller may change a stored tree after `set`. It has no text, so the shared tree serves as well.
    const isFixed = typeof expression === 'string' || builtTree(expression)
    if (code && slots && !isFixed) return withoutSpans(fillWritten(code.template.written, slots))
    const { settings } = this.setups.main.environment.linker
    return normalize(parse(expression, settings), parameters, settings.limits)
  }

  private templateFor(written: Expr, setup: Setup): Lifted & { shape: Shape; template: Template } {
    const lifter = getOrCreate(this.lifters, setup, () => new Lifter(setup, this.cacheKeys, this.parameters))
    const { key, values, literalCount } = lifter.lift(written)
    const shape = this.shapes.peek(key) ?? this.newShape(lifter.sharedTree(written), setup)
    const template = shape.templates.find(values) ?? addTemplate(shape, values)
    return { key, values, literalCount, shape, template }
  }

  private takeCode(template: Template, key: string, shape: Shape): SharedCode {
    const code = getOrCreate(this.codes, template, () => {
      const made = new SharedCode(template, key, shape.setup, this.cacheKeys, this.cache)
      this.shapes.take(key, () => shape).used++
      return made
    })
    code.ruleCount++
    return code
  }

  private newShape(written: Expr, given: Setup): Shape {
    const tables = snapshotOf(given.environment.tables, written)
    const setup = { ...given, environment: { ...given.environment, tables, columnTypes: this.columnTypes } }
    return { written, setup, templates: new Templates(written, setup), made: 0, used: 0 }
  }
}

function withoutSpans(node: Expr): Expr {
  return { ...node, args: node.args.map(withoutSpans), span: undefined }
}

/** The place of an error from shared code in one rule's own tree. */
function ownSpan(error: ExpressionError, written: () => Expr): Span | undefined {
  const span = spanOf(error)
  // An error from another evaluator, which a getter of the row may call, has its own text.
  return span?.text === '' ? unlessRaises(() => nodeAt(written(), span)?.span) : span
}

/** Rules that come and go leave templates behind. Once most are of that kind, the shape starts afresh. */
function addTemplate(shape: Shape, values: unknown[]): Template {
  if (shape.made > TEMPLATES_KEPT + 2 * shape.used) {
    shape.templates = new Templates(shape.written, shape.setup)
    shape.made = 0
  }
  shape.made++
  return shape.templates.add(values)
}
