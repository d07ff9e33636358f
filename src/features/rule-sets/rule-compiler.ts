import { parse, planOfWritten } from '../../compiler/pipeline.ts'
import { RowMethods } from '../../compiler/row-methods.ts'
import type { Setup } from '../../compiler/seam.ts'
import { snapshotOf } from '../../compiler/tables/snapshot.ts'
import { TEMPLATES_KEPT, type Template, Templates } from '../../compiler/templates.ts'
import { Arguments, type Params } from '../../language/parameters/arguments.ts'
import type { Expr } from '../../language/tree/expr.ts'
import { NO_ARGS } from '../../language/tree/expr.ts'
import { normalize } from '../../language/tree/normalize.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { describeValue } from '../../runtime/values/js-values.ts'
import { ExpressionError, inRule, spanOf, unlessRaises } from '../../types/errors.ts'
import { withinStack } from '../../types/limits.ts'
import type { SlotValues } from '../../types/value.ts'
import { CacheKeys } from './cache-keys.ts'
import { Lifter, nodeAt } from './lifting.ts'
import { Pool } from './pool.ts'
import { SharedCode } from './shared-code.ts'
import type { Sources } from './sources.ts'

/** All that is a rule's own. */
export interface Compiled {
  readonly code: SharedCode
  readonly slots: SlotValues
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

/** Turns the rules of one set into code that they share, and lets go of the code that no rule needs any more. */
export class RuleCompiler {
  private readonly setup: Setup
  private readonly sources: Sources
  /** One copy of the parameters serves every rule. */
  private readonly args: Arguments
  private readonly cacheKeys = new CacheKeys()
  private readonly lifter: Lifter
  private readonly shapes = new Pool<Shape>()
  private readonly codes = new Map<Template, SharedCode>()

  constructor(params: Params | undefined, setup: Setup, sources: Sources) {
    this.setup = setup
    this.sources = sources
    this.args = new Arguments(params && { ...params })
    this.lifter = new Lifter(setup, this.cacheKeys, this.args.values)
  }

  get codeCount(): number {
    return this.codes.size
  }

  /** The result must be given to `release` in the end. If this throws, nothing has changed. */
  compile(id: unknown, expression: unknown): Compiled {
    try {
      return withinStack(this.setup.environment.linker.settings.limits, () =>
        this.compileWritten(this.written(expression)),
      )
    } catch (error) {
      throw error instanceof ExpressionError ? inRule(error, ruleNamed(id), spanOf(error)) : error
    }
  }

  release(code: SharedCode): void {
    if (--code.ruleCount > 0) return
    this.codes.delete(code.template)
    this.sources.release(code.columns)
    const shape = this.shapes.peek(code.shape) as Shape
    shape.used--
    this.shapes.release(code.shape)
  }

  /** An error from shared code, with the id of the rule that ran it and a place in that rule's own text. */
  blame(error: ExpressionError, id: unknown, expression: unknown): ExpressionError {
    const shared = spanOf(error)
    // An error from another evaluator, which a getter of the row may call, has its own text.
    const span = shared?.text === '' ? unlessRaises(() => nodeAt(this.written(expression), shared)?.span) : shared
    return inRule(error, ruleNamed(id), span)
  }

  private written(expression: unknown): Expr {
    const { settings } = this.setup.environment.linker
    return normalize(parse(expression, settings), this.args, settings.limits)
  }

  private compileWritten(written: Expr): Compiled {
    try {
      return this.shared(written)
    } catch (error) {
      // The shared tree has no text. Compiled alone, the rule fails as it would for `compile`.
      if (error instanceof ExpressionError)
        new RowMethods(planOfWritten(written, this.args.values, this.setup)).count([], NO_ARGS)
      throw error
    }
  }

  private shared(written: Expr): Compiled {
    const { shape: key, values, literalCount } = this.lifter.lift(written)
    const shape = this.shapes.peek(key) ?? this.newShape(written)
    const template = shape.templates.find(values) ?? addTemplate(shape, values)
    const code = getOrCreate(this.codes, template, () => {
      const made = new SharedCode(template, key, this.setup, this.cacheKeys, this.sources)
      this.shapes.take(key, () => shape).used++
      return made
    })
    code.ruleCount++
    // The copy has no room to spare.
    return { code, slots: values.slice(), literalCount }
  }

  private newShape(own: Expr): Shape {
    const written = this.lifter.sharedTree(own)
    const { environment } = this.setup
    const setup = { ...this.setup, environment: { ...environment, tables: snapshotOf(environment.tables, written) } }
    return { written, setup, templates: new Templates(written, setup), made: 0, used: 0 }
  }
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

export function ruleNamed(id: unknown): { id: unknown; name: string } {
  return { id, name: describeValue(id) }
}
