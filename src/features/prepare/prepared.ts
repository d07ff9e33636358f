import { invalidOption, isObject } from '../../compiler/options/checks.ts'
import { parse } from '../../compiler/pipeline.ts'
import type { Setup } from '../../compiler/seam.ts'
import { snapshotOf } from '../../compiler/tables/snapshot.ts'
import { TEMPLATES_KEPT, type Template, Templates } from '../../compiler/templates.ts'
import { Arguments, type Params } from '../../language/parameters/arguments.ts'
import { valueAt } from '../../language/parameters/fields.ts'
import { convertQuickly, type Shape, shapeOf } from '../../language/parameters/shapes.ts'
import type { Expr } from '../../language/tree/expr.ts'
import { normalize, type ParameterSource, type Use, usesIn } from '../../language/tree/normalize.ts'
import { fillWritten } from '../../link/fill-slots.ts'
import { describeValue } from '../../runtime/values/js-values.ts'
import { unlessRaises } from '../../types/errors.ts'
import { withinStack } from '../../types/limits.ts'
import type { SlotValues } from '../../types/value.ts'
import { ByShape } from './by-shape.ts'

/** The shape of a parameter that `bind` leaves to the `params` option. Its value is part of the tree. */
const PRESET = 'preset'

/** `Bound` is the class of what `bind` gives. */
export function preparedOf<Bound>(
  expression: unknown,
  presetParams: Params | undefined,
  given: Setup,
  Bound: new (template: Template, slots: SlotValues, setup: Setup) => Bound,
): { bind: (params?: object) => Bound; parameters: readonly string[] } {
  const { settings } = given.environment.linker
  const parsed = parse(expression, settings)
  const { uses, normalized } = usesIn(parsed, settings.limits)
  const tables = snapshotOf(given.environment.tables, normalized)
  const setup: Setup = { ...given, environment: { ...given.environment, tables } }
  const presets = presetsOf(uses, new Arguments(presetParams, settings))
  const pick = setup.engine.picker(uses.map(({ node }) => node.name))

  let known = new ByShape()
  let [templateCount, shapeCount] = [0, 0]

  /** Use `i` has slot `i`. A value that needs more slots gets them after those of all uses. */
  function bind(params: Params = {}): Bound {
    const values = pick(params) ?? pickCarefully(params, uses)
    // Shapes are counted too: one takes memory even if a later parameter is refused and no template is made.
    if (templateCount > TEMPLATES_KEPT || shapeCount > TEMPLATES_KEPT * uses.length) {
      known = new ByShape()
      templateCount = shapeCount = 0
    }
    let byShape = known
    for (let i = 0; i < uses.length; i++) {
      const { path, isList, node } = uses[i]
      if (path.length > 0 && values[i] !== undefined) values[i] = valueAt(values[i], path, settings.lenient, node.span)
      const value = values[i]
      const shape = convertQuickly(values, i, isList)
      byShape = byShape.find(shape) ?? followSlowly(byShape, shape, i, value, params, values)
    }
    const template = byShape.templates?.find(values) ?? addTemplate(byShape, values)
    return new Bound(template, values, setup)
  }

  /** For a new shape, or a value that the fast path does not handle. */
  function followSlowly(
    from: ByShape,
    quick: Shape | undefined,
    i: number,
    value: unknown,
    params: Params,
    values: unknown[],
  ): ByShape {
    const use = uses[i]
    if (quick) return follow(from, quick, use, new Arguments(params, settings, new Array(i)).expressionsFor(value, use))
    // The evaluator must not keep the caller's own value.
    values[i] = undefined
    if (!Object.hasOwn(params, use.node.name)) return follow(from, PRESET, use, presets.read(use))
    const args = new Arguments(params, settings, values)
    const expressions = value === undefined ? args.read(use) : args.expressionsFor(value, use)
    return follow(from, shapeOf(expressions), use, expressions)
  }

  function follow(from: ByShape, shape: Shape, use: Use, expressions: readonly Expr[]): ByShape {
    const found = from.find(shape)
    if (found) return found
    shapeCount++
    return from.add(shape, use, expressions)
  }

  function addTemplate(byShape: ByShape, values: unknown[]): Template {
    templateCount++
    return withinStack(settings.limits, () => {
      byShape.templates ??= new Templates(normalize(parsed, byShape.parameters(), settings.limits), setup)
      return byShape.templates.add(values)
    })
  }

  return {
    bind: bind as (params?: object) => Bound,
    parameters: Object.freeze([...new Set(uses.map(({ node }) => node.name))]),
  }
}

/** Copies the values of the `params` option into literals. One that cannot be read fails only where it is needed. */
function presetsOf(uses: readonly Use[], args: Arguments): ParameterSource {
  const literalsFor = (use: Use): readonly Expr[] => args.read(use).map((item) => fillWritten(item, args.values))
  const copied = new Map(uses.map((use) => [use.key, unlessRaises(() => literalsFor(use))]))
  return { read: (use) => copied.get(use.key) ?? literalsFor(use) }
}

function pickCarefully(params: Params, uses: readonly Use[]): unknown[] {
  if (!isObject(params)) throw invalidOption(`\`params\` must be an object, not ${describeValue(params)}.`)
  return uses.map(({ node: { name } }) => (Object.hasOwn(params, name) ? params[name] : undefined))
}
