// Constants that `compile` leaves to fail when a row reaches them, as Spark does.

import { metered } from '../../compiler/meter.ts'
import { isOperator } from '../../functions/operators/calls.ts'
import { evaluator } from '../../interp/evaluate.ts'
import { constant, isFoldable, type Typed, type TypedOf, withArgs } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { sizeUpTo } from '../../runtime/evaluation/budget.ts'
import { addIfNew } from '../../runtime/evaluation/memoize.ts'
import type { DataType } from '../../types/data-type.ts'
import { ExpressionError, locate } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'

/** Errors that blame a pattern, a format, a zone, a position or a divisor, and not the value that it is used on. */
const BLAMES_A_SETTING =
  /^(INVALID_(PARAMETER_VALUE|DATETIME_PATTERN|TIMEZONE|INDEX_OF_ZERO|ARRAY_INDEX$|VARIANT_GET_PATH|FORMAT\.ESC)|\w+_BY_ZERO|INTERVAL_DIVIDED_BY_ZERO|INCONSISTENT_BEHAVIOR_CROSS_VERSION\.DATETIME_)/

export function* failingConstants(roots: readonly Typed[], linker: Linker): Generator<ExpressionError> {
  const seen = new Set<Typed>()
  const pending = roots.toReversed()
  const constants = new ConstantEvaluator(linker)
  for (let node = pending.pop(); node && !constants.areSpent; node = pending.pop()) {
    if (!addIfNew(seen, node) || isOperator(node, 'orNull')) continue
    const isComputable = node.raises && node.kind !== 'lambda' && isFoldable(node)
    const error = isComputable
      ? constants.errorOf(node)
      : node.kind === 'call'
        ? (errorOfSettings(node, linker, constants) ?? errorOfGroup(node, linker, constants))
        : undefined
    if (error && error.code !== 'USER_RAISED_EXCEPTION') yield error
    if (node.kind === 'closed') pending.push(node.query)
    else if (!isComputable) for (const arg of node.args.toReversed()) pending.push(arg)
  }
}

/** Evaluates constants until the sizes of their values add up to `limits.steps`, where folding stops too. */
class ConstantEvaluator {
  private readonly linker: Linker
  private size = 0

  constructor(linker: Linker) {
    this.linker = linker
  }

  get areSpent(): boolean {
    const { budget, settings } = this.linker
    return this.size > settings.limits.steps || budget.work > settings.limits.work
  }

  errorOf(node: Typed): ExpressionError | undefined {
    const { linker } = this
    const { steps } = linker.settings.limits
    const count = (_: Typed, value: Value): void => {
      this.size += sizeUpTo(steps, value)
    }
    try {
      linker.isolated(evaluator(metered(node, linker), linker, undefined, count))(undefined)
      return undefined
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error
      return locate(error, node.span) as ExpressionError
    }
  }
}

/** Tries a call on two samples for each argument that varies. A bad setting fails both with the same message. */
function errorOfSettings(
  node: TypedOf<'call'>,
  linker: Linker,
  constants: ConstantEvaluator,
): ExpressionError | undefined {
  const { raises, volatile } = node.operation
  const isFixed = node.args.map(isFoldable)
  if (!raises || volatile || !isFixed.includes(true) || linker.behaviourOf(node.operation).user) return undefined
  const [first, second] = [0, 1].map((which) => {
    const args = node.args.map((arg, i) => (isFixed[i] ? arg : constant(arg.type, sampleOf(arg.type, which))))
    return node.args.some(({ kind }) => kind === 'lambda') ? undefined : constants.errorOf(withArgs(node, args))
  })
  return first && first.reason === second?.reason && BLAMES_A_SETTING.test(first.code) ? first : undefined
}

/** A bad group shows only in a match, so the pattern gets an empty alternative, which matches any sample. */
function errorOfGroup(
  node: TypedOf<'call'>,
  linker: Linker,
  constants: ConstantEvaluator,
): ExpressionError | undefined {
  const pattern = node.args[1]
  if (!/^regexp_extract/.test(node.operation.name) || pattern.kind !== 'constant' || pattern.value === null)
    return undefined
  const matchingAll = withArgs(node, node.args.with(1, constant(pattern.type, `|${pattern.value}`)))
  return errorOfSettings(matchingAll as TypedOf<'call'>, linker, constants)
}

/** NULL for the types that are seldom used with a setting. The call then ends early. */
function sampleOf(type: DataType, which: number): Value {
  // As patterns, these two have different groups.
  if (type.kind === 'string') return ['1', '(2)'][which]
  // Their lengths differ, so an index that is merely too large fails them with different messages.
  if (type.kind === 'array') return Array(which + 1).fill(sampleOf(type.element, which))
  const isNumber = /int$|^(float|double|decimal|number|date|time|year_month|day_time)/.test(type.kind)
  return isNumber ? which + 1 : null
}
