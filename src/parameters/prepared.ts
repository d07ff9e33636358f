import { unlessRaises } from '../errors.ts'
import { BoundEvaluator } from '../evaluator/bound-evaluator.ts'
import { invalidOption, isObject } from '../evaluator/checks.ts'
import type { Evaluator } from '../evaluator/evaluator.ts'
import { normalize, type ParameterSource, type Use, usesIn } from '../expr/normalize.ts'
import type { Expr } from '../expr/tree.ts'
import { withinStack } from '../limits.ts'
import { parse, type Setup } from '../pipeline.ts'
import { describeValue } from '../runtime/values/js-values.ts'
import { snapshotOf } from '../subqueries/snapshot.ts'
import { Arguments, type Params } from './arguments.ts'
import { fillWritten } from './fill.ts'
import { addQuickly, type Shape, shapeOf } from './shapes.ts'
import { type Template, Templates } from './templates.ts'

/** An expression whose parameters get their values later. Its methods work unbound. */
export interface Prepared<Row extends object = object> {
  /** An evaluator that answers, and fails, as `compile` would with these `params` added. The values are copied. */
  readonly bind: (params?: Params) => Evaluator<Row>
  /** The name of each parameter, in the order in which they first stand. */
  readonly parameters: readonly string[]
}

/** How many templates one prepared expression keeps. When it needs more, it starts afresh. */
export const TEMPLATES_KEPT = 128

/** The shape of a parameter that `bind` leaves to the `params` option. Its value is part of the tree. */
const PRESET = 'preset'

/** Sorts the templates by the shape of one use of a parameter after the other. */
class ByShape {
  readonly next = new Map<Shape, ByShape>()
  templates: Templates | undefined
}

export function preparedOf(expression: unknown, presetParams: Params | undefined, given: Setup): Prepared {
  const { settings } = given.environment.linker
  const parsed = parse(expression, settings)
  const { uses, normalized } = usesIn(parsed, settings.limits)
  const tables = snapshotOf(given.environment.tables, normalized)
  const setup: Setup = { ...given, environment: { ...given.environment, tables } }

  const presets = presetsOf(uses, presetParams)

  let known = new ByShape()
  let [templateCount, shapeCount] = [0, 0]

  function bind(params: Params = {}): Evaluator {
    if (typeof params !== 'object' || params?.constructor !== Object) requireParams(params)
    // A shape takes room even if a later parameter is refused, and no template is made.
    if (templateCount > TEMPLATES_KEPT || shapeCount > TEMPLATES_KEPT * uses.length) {
      known = new ByShape()
      templateCount = shapeCount = 0
    }
    const values: unknown[] = []
    let general: Arguments | undefined
    let byShape = known
    for (let i = 0; i < uses.length; i++) {
      const use = uses[i]
      const { name } = use.node
      let shape: Shape | undefined = Object.hasOwn(params, name)
        ? addQuickly(params[name], use.isList, values)
        : presetShape(use)
      if (shape === undefined) {
        general ??= new Arguments(params, values)
        shape = shapeOf(general.read(use))
      }
      byShape = byShape.next.get(shape) ?? branch(byShape, shape)
    }
    const template = byShape.templates?.find(values) ?? add(byShape, params, values)
    return new BoundEvaluator(template, values, setup)
  }

  /** Throws if there is no such preset, so that errors come in the order in which `compile` meets them. */
  function presetShape(use: Use): Shape {
    presets.read(use)
    return PRESET
  }

  function branch(from: ByShape, shape: Shape): ByShape {
    shapeCount++
    const next = new ByShape()
    from.next.set(shape, next)
    return next
  }

  function add(byShape: ByShape, params: Params, values: unknown[]): Template {
    templateCount++
    return withinStack(settings.limits, () => {
      byShape.templates ??= new Templates(writtenFor(params), setup)
      return byShape.templates.add(values)
    })
  }

  function writtenFor(params: Params): Expr {
    const args = new Arguments(params)
    const read = (use: Use): readonly Expr[] =>
      Object.hasOwn(params, use.node.name) ? args.read(use) : presets.read(use)
    return normalize(parsed, { read }, settings.limits)
  }

  return { bind, parameters: Object.freeze([...new Set(uses.map(({ node }) => node.name))]) }
}

/** Copies the values of the `params` option into literals. One that cannot be read fails only where it is needed. */
function presetsOf(uses: readonly Use[], params: Params | undefined): ParameterSource {
  const args = new Arguments(params)
  const literalsFor = (use: Use): readonly Expr[] => args.read(use).map((item) => fillWritten(item, args.values))
  const copied = new Map(uses.map((use) => [use.key, unlessRaises(() => literalsFor(use))]))
  return { read: (use) => copied.get(use.key) ?? literalsFor(use) }
}

function requireParams(params: unknown): void {
  if (!isObject(params)) throw invalidOption(`\`params\` must be an object, not ${describeValue(params)}.`)
}
