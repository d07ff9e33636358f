// Analyzes a term for sample values of its parameters, and tells for which other values the tree is right.

import { analyze } from '../../compiler/analyze/analyze.ts'
import { isImplicitCast } from '../../compiler/analyze/casts.ts'
import type { Context } from '../../compiler/analyze/context.ts'
import { asFilter } from '../../compiler/analyze/filters.ts'
import { isOnlyText } from '../../compiler/analyze/untyped-vs-text.ts'
import { withRows } from '../../compiler/pipeline.ts'
import type { Setup } from '../../compiler/seam.ts'
import { isOperator } from '../../functions/operators/calls.ts'
import { newCallState } from '../../language/parameters/call-state.ts'
import type { StepCall } from '../../language/parameters/slots.ts'
import type { Expr, ExprOf } from '../../language/tree/expr.ts'
import { normalize, type ParameterSource, type Use } from '../../language/tree/normalize.ts'
import { contains, type Typed } from '../../language/tree/typed.ts'
import { type DataType, DOUBLE, isDatetime, isNumeric } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { Check } from './runtime/bind.ts'
import { RUNTIME_EXPORTS } from './runtime-exports.ts'
import { type Sample, withMostDigits } from './samples.ts'
import { asksForDigits, ignoresDigits } from './widening.ts'

/** A sample for each of a term's open parameters, by its slot. */
export type Choice = ReadonlyMap<number, Sample>

export interface Trial {
  readonly tree: Typed
  /** The tree is right for any values of the samples' shapes that pass these. */
  readonly checks: readonly Check[]
  /** How each slot that the analyzer added is filled: by casting each value in a parameter's list. */
  readonly casts: ReadonlyMap<number, StepCall>
  /** How often a value is cast to another family of types, as from text to a number. */
  readonly conversions: number
  /** How many of those nobody asked for, and so point to a value of the wrong type. */
  readonly implicitCastCount: number
}

/** What analyzing a node and writing its code count for in `limits.work`. */
const WORK_OF_NODE = 100

export class Trials {
  readonly context: Context
  /** The open parameters. Number `i` has slot number `i`. */
  readonly open: readonly Use[]
  /** For functions such as `rand`. The analyzer finds it in the slot after the parameters'. */
  readonly callState = newCallState()
  private readonly slotsByKey: ReadonlyMap<string, number>
  private readonly fixed: ParameterSource
  private readonly setup: Setup

  constructor(open: readonly Use[], fixed: ParameterSource, context: Context, setup: Setup) {
    this.open = open
    this.slotsByKey = new Map(open.map(({ key }, slot) => [key, slot]))
    this.fixed = fixed
    this.context = context
    this.setup = setup
  }

  /** Throws what the analyzer throws. Undefined if the tree is right only for the very values. */
  run(term: Expr, isCondition: boolean, choice: Choice): Trial | undefined {
    const trial = this.analyzed(term, isCondition, choice)
    const counted = new Set(trial?.checks.filter(asksForDigits).map(({ parameter }) => parameter))
    if (counted.size === 0) return trial
    // Beside a decimal an integer's digits decide its type, but seldom the result.
    const widened = Array.from(
      choice,
      ([slot, each]) => [slot, counted.has(slot) ? withMostDigits(each) : each] as const,
    )
    const widest = unlessRaises(() => this.analyzed(term, isCondition, new Map(widened)))
    if (!widest || !ignoresDigits(widest.tree, term)) return trial
    return { ...widest, checks: widest.checks.filter((check) => !asksForDigits(check)) }
  }

  private analyzed(term: Expr, isCondition: boolean, choice: Choice): Trial | undefined {
    const { context, open } = this
    const { values, steps } = context.slots
    values.splice(0, values.length, ...open.map((_, slot) => choice.get(slot)?.held), this.callState)
    steps.length = 0
    const read = (use: Use): readonly Expr[] =>
      choice.get(this.slotsByKey.get(use.key) ?? -1)?.items ?? this.fixed.read(use)
    const analyzed = analyze(normalize(term, { read }, context.settings.limits), context)
    const tree = withRows(isCondition ? asFilter(analyzed, context) : analyzed, context, this.setup)
    context.linker.budget.charge(WORK_OF_NODE * tree.size)

    const checks: Check[] = []
    const casts = new Map<number, StepCall>()
    for (const step of steps) {
      if (!step.asCall || step.asCall.id >= open.length) return undefined
      const { id: parameter, call, details } = step.asCall
      if (step.kind === 'derive') casts.set(open.length + 1 + casts.size, step.asCall)
      else if (RUNTIME_EXPORTS.has(call))
        checks.push({ parameter, call: call as Check['call'], details, answer: step.answer })
      else return undefined
    }
    const sampleIn = (slot: number): Sample => choice.get(casts.get(slot)?.id ?? slot) as Sample
    // A list of mixed numbers passes for one of DOUBLEs, but as text 1 is not 1.0.
    const printsDoubles = (node: Typed): boolean =>
      node.kind === 'slotList' &&
      typePairs(listType(sampleIn(node.id)), node.type).some(([from, to]) => from === DOUBLE && to.kind === 'string')
    if (contains(tree, printsDoubles)) return undefined
    const conversions = conversionsIn(tree, sampleIn)
    return {
      tree,
      // The tree for text that may be a number is right for any text, if slower.
      checks: checks.filter(({ call, answer }) => call !== isOnlyText || answer),
      casts,
      conversions: conversions.length,
      implicitCastCount: conversions.filter(Boolean).length,
    }
  }
}

/** For each cast to another family, whether nobody asked for it. */
function conversionsIn(node: Typed, sampleIn: (slot: number) => Sample): boolean[] {
  const inner = node.args.flatMap((arg) => conversionsIn(arg, sampleIn))
  const isList = node.kind === 'slotList'
  if (!isList && !isOperator(node, 'cast')) return inner
  const own = typePairs(isList ? listType(sampleIn(node.id)) : node.args[0].type, node.type).flatMap((pair) => {
    const [from, to] = pair.map(familyOf)
    if (!from || !to || from === to) return []
    // Text is as good a way to give a date as a Date is.
    const spellsDate = from === 'text' && to === 'date' && (isList || node.args[0].kind === 'slot')
    return !spellsDate && (isList || isImplicitCast(node))
  })
  return [...inner, ...own]
}

/** Before any cast. */
function listType({ items }: Sample): DataType {
  return (items[0] as ExprOf<'slotList'>).type
}

/** A cast of a tuple converts each of its fields. */
function typePairs(from: DataType, to: DataType): [DataType, DataType][] {
  if (from.kind !== 'struct' || to.kind !== 'struct') return [[from, to]]
  return from.fields.map(({ type }, i) => [type, to.fields[i].type])
}

function familyOf(type: DataType): string | undefined {
  if (type.kind === 'void' || type.kind === 'any') return undefined
  if (type.kind === 'string') return 'text'
  return isNumeric(type) ? 'number' : isDatetime(type) || type.kind === 'time' ? 'date' : type.kind
}
