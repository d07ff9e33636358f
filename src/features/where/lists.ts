import type { Typed } from '../../language/tree/typed.ts'
import type { LiveList } from '../../runtime/live/members.ts'
import type { LazySet } from '../../runtime/sets/lazy-set.ts'
import type { Value, ValueList } from '../../types/value.ts'
import { comparisonOf } from './comparisons.ts'
import type { Rule } from './dialect.ts'
import { junction } from './logic.ts'
import { type Getter, isNotNull, onlyIf, remembered } from './sql.ts'
import type { Call, Term } from './term.ts'
import { textAgainst } from './text.ts'
import type { Translator } from './translator.ts'
import { tupleAmong } from './tuples.ts'
import { typedLike } from './untyped.ts'

type Members = Getter<readonly Value[]>

/** Each run of known items is one list. The runs and the other items are tried in turn, as the terms of OR are. */
export function inListOf(node: Typed, translator: Translator): Term {
  const [subject, ...items] = node.args
  const terms: Term[] = []
  let run: Members[] = []
  const endRun = (): void => {
    const lists = run
    const members = lists.length === 1 ? lists[0] : remembered((binding) => lists.flatMap((get) => get(binding)))
    if (lists.length > 0) terms.push(among(subject, members, node, translator))
    run = []
  }
  for (const item of items) {
    if (translator.isKnown(item)) run.push(membersOf(item, translator))
    else {
      endRun()
      terms.push(comparisonOf('=', subject, item, translator))
    }
  }
  endRun()
  return junction('OR', terms, translator)
}

function membersOf(item: Typed, translator: Translator): Members {
  const asArray = (list: ValueList): readonly Value[] => (Array.isArray(list) ? list : Array.from(list))
  if (item.kind === 'values') return remembered(() => asArray(item.values))
  if (item.kind === 'slotList') {
    const { id, isSet } = item
    return ({ slots }) => asArray(isSet ? (slots[id] as LazySet).list : (slots[id] as ValueList))
  }
  const get = translator.valueOf(item)
  return (binding) => [get(binding)]
}

/** `subject IN (members)`. It is NULL for a NULL subject even if there are no members, which in SQL gives FALSE. */
export function among(given: Typed, members: Members, node: Typed, translator: Translator): Term {
  const subject = typedLike(given, members, translator)
  const hasNull = translator.ask((binding) => members(binding).includes(null))
  const get = hasNull ? remembered((binding) => members(binding).filter((member) => member !== null)) : members
  translator.requireStorable(get, subject.type, node)
  const found =
    subject.type.kind === 'struct' ? tupleAmong(subject, get, translator) : scalarAmong(subject, get, translator)
  return hasNull ? junction('OR', [found, { sql: translator.literal(null) }], translator) : found
}

function scalarAmong(subject: Typed, get: Members, translator: Translator): Term {
  const { type } = subject
  const { dialect } = translator
  if (type.kind === 'array' || type.kind === 'binary') translator.refuse(subject, 'a list cannot hold such values')
  const term =
    type.kind === 'string'
      ? textAgainst(subject, { get: get as Getter<string[]>, arePatterns: false }, translator)
      : translator.term(subject)
  const { fails } = term
  if (translator.ask((binding) => get(binding).length === 0)) {
    const whenFalse = isNotNull(term.sql)
    return { sql: onlyIf(whenFalse, dialect.false), fails, whenTrue: translator.literal(false), whenFalse }
  }
  const isFound = dialect.isAmong(term.sql, { type, get }, translator)
  const column = translator.column(subject)
  const whenTrue = column && dialect.columns.isAmong(column, { type, get }, translator)
  return { sql: isFound, fails, whenTrue }
}

/** The members that the set has now. */
const inLive: Rule = (node, translator) => {
  const [subject, set] = node.args
  const list = translator.valueOf(set) as unknown as Getter<LiveList>
  // This raises the error of a member that cannot be cast.
  translator.requireNoError((binding) => list(binding).miss())
  const members = remembered((binding) => Array.from(list(binding).members()))
  return among(subject, members, node, translator)
}

/** `array_contains` of a known array. */
export function knownArrayContains(node: Call, translator: Translator): Term {
  const [array, sought] = node.args
  const known = translator.known<readonly Value[]>(array)
  if (!known) return translator.refuse(array, 'it has no arrays')
  return among(sought, known.get, node, translator)
}

export const listRules: Record<string, Rule> = { inLive, 'collections.array_contains': knownArrayContains }
