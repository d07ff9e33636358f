import { sessionMode } from '../../compiler/analyze/casts.ts'
import { isCollated } from '../../compiler/analyze/collations.ts'
import type { Context } from '../../compiler/analyze/context.ts'
import { evaluatedOnce } from '../../compiler/analyze/operands.ts'
import { inList } from '../../compiler/analyze/predicates.ts'
import { liveOperators } from '../../functions/operators/live.ts'
import { NO_ARGS } from '../../language/tree/expr.ts'
import { predicate, type Typed, type TypedOf, typed } from '../../language/tree/typed.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import type { LiveMembers, View } from '../../runtime/live/members.ts'
import { BOOLEAN, type DataType } from '../../types/data-type.ts'
import type { Span } from '../../types/errors.ts'

type Live = TypedOf<'live'>

/**
 * `x IN (a, :live, b)` becomes `x IN (a) OR inLive(x, live) OR x IN (b)`, which has the same three values and stops at
 * the same item. To settle the type, a live set counts as one value of its type that is no literal.
 */
export function inListWithLiveSets(operands: readonly Typed[], span: Span | undefined, context: Context): Typed {
  context.linker.builtIns.addOperators(liveOperators)
  const sets = operands.filter((operand) => operand.kind === 'live')
  const standIns = operands.map((operand) => (operand.kind === 'live' ? claimingCollation(operand, context) : operand))
  const [subject, ...items] = inList(standIns, span, context).args
  const setUnder = (item: Typed): Live | undefined =>
    sets.find((set) => set === item) ?? (item.args.length === 1 ? setUnder(item.args[0]) : undefined)
  // Only a function of the caller's can change a set in the middle of a call.
  const mayChangeMidCall = context.environment.userFunctions.size > 0

  const anyItem = (sought: Typed): Typed => {
    const terms: Typed[] = []
    let run: Typed[] = []
    const endRun = (): void => {
      if (run.length > 0) terms.push(predicate('in', [sought, ...run], span))
      run = []
    }
    for (const item of items) {
      const set = setUnder(item)
      if (!set) run.push(item)
      else {
        endRun()
        const { list, mayRaise } = listIn(item.type, set, context)
        terms.push(context.operator('inLive', [sought, list], BOOLEAN, span, { mayChangeMidCall, mayRaise }))
      }
    }
    endRun()
    return anyOf(terms, span)
  }
  const isFound = items.length === 1 ? anyItem(subject) : evaluatedOnce(subject, span, context, anyItem)

  // IN an empty list is FALSE, even for NULL, and its subject does not run.
  const mayBeEmpty = sets.length === items.length && !context.settings.legacyNullInEmptyBehavior
  if (!mayBeEmpty || !(subject.nullable || subject.raises)) return isFound
  const haveMembers = sets.map((set) => context.operator('hasMembers', [set], BOOLEAN, span, { mayChangeMidCall }))
  return predicate('and', [anyOf(haveMembers, span), isFound], span)
}

function anyOf(terms: readonly Typed[], span: Span | undefined): Typed {
  return terms.length === 1 ? terms[0] : predicate('or', terms, span)
}

/** A set keeps only one of the strings that its collation holds equal, so that collation is as firm as COLLATE. */
function claimingCollation(set: Live, context: Context): Typed {
  return isCollated(set) ? context.operator('collate', [set], set.type, set.span) : set
}

/** The set as a list of this type, in a slot of its own if that takes a view. */
function listIn(type: DataType, set: Live, context: Context): { list: Typed; mayRaise: boolean } {
  const { slots, settings } = context
  const viewer = (slots.values[set.id] as LiveMembers).viewerAs(type, sessionMode(context), settings.timeZone)
  if (!viewer) return { list: typed(set, type, NO_ARGS, set.span), mayRaise: false }
  // A set holds its views weakly. This keeps one from each binding of a prepared expression to the next.
  const views = new WeakMap<LiveMembers, View>()
  const id = slots.derive((values) => {
    const members = values[set.id] as LiveMembers
    return getOrCreate(views, members, () => viewer.viewOf(members))
  })
  return { list: typed({ kind: 'live', id }, type, NO_ARGS, set.span), mayRaise: viewer.mayRaise }
}
