import type { ClaimKit } from '../../functions/behaviour.ts'
import { isOperator } from '../../functions/operators/calls.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { clashingCollations } from '../../runtime/collations/collation.ts'
import {
  arrayType,
  containsType,
  type DataType,
  DEFAULT_COLLATION,
  INDETERMINATE,
  mapLeafTypes,
  mapType,
  type StringType,
  stringType,
  structType,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import { coerce, isImplicitCast } from './casts.ts'
import { isLiteral, isValueList } from './constants.ts'
import type { Context } from './context.ts'

// The strength of a string's collation. The stronger one wins.
const UNCLAIMED = -1
const DEFAULT = 0
const IMPLICIT = 1
const CONFLICTED = 2
const EXPLICIT = 3
const STRENGTHS = { default: DEFAULT, implicit: IMPLICIT, explicit: EXPLICIT }

/** A string type with the strength of its collation. A "claim" is a type in which every string carries a strength. */
interface ClaimedString extends StringType {
  readonly strength: number
}

const hasString = (type: DataType): boolean => containsType(type, ({ kind }) => kind === 'string')
const hasCollation = (type: DataType, test: (name: string) => boolean): boolean =>
  containsType(type, (part) => part.kind === 'string' && test(part.collation))

export function isCollated({ type }: Typed): boolean {
  return hasCollation(type, (name) => name !== DEFAULT_COLLATION)
}

export function isIndeterminate(type: DataType): boolean {
  return hasCollation(type, (name) => name === INDETERMINATE)
}

export function requireDeterminate(operands: readonly Typed[]): void {
  if (operands.some(({ type }) => isIndeterminate(type))) throw clashingCollations()
}

/** Gives the strings in all operands one collation: COLLATE beats a column's, which beats a literal's. */
export function settleCollations(operands: readonly Typed[], context: Context): readonly Typed[] {
  if (!operands.some(isCollated)) return operands
  // Spark resolves the strings' collation before it casts the other operands, so a number may clash with a literal that
  // has taken a collation.
  const isCastToString = (node: Typed): boolean => isImplicitCast(node) && !hasString(node.args[0].type)
  if (!operands.some(isCastToString)) return settleOnce(operands, context)
  const strings = settleOnce(
    operands.filter((node) => !isCastToString(node)),
    context,
  ).values()
  return settleOnce(
    operands.map((node) => (isCastToString(node) ? node : (strings.next().value as Typed))),
    context,
  )
}

function settleOnce(operands: readonly Typed[], context: Context): readonly Typed[] {
  if (!operands.some(isCollated)) return operands
  const [first, ...rest] = operands.filter(({ type }) => hasString(type)).map((node) => claimOf(node, context))
  const winner = rest.reduce((best, claim) => overlay(best, claim, stronger), first)
  return operands.map((node) => {
    const type = overlay(node.type, winner, (_, { collation }) => stringType(collation))
    return isLiteral(node) || isValueList(node) ? { ...node, type } : coerce(node, type, context)
  })
}

function claimOf(node: Typed, context: Context): DataType {
  const claim = (strength: number): DataType => claiming(node.type, strength)

  if (node.kind === 'variable') {
    const bound = context.bindings.get(node.id)
    return bound ? claimOf(bound, context) : claim(IMPLICIT)
  }
  if (node.kind === 'column') return claim(node.isInferred ? DEFAULT : IMPLICIT)
  const sources = node.kind === 'let' ? node.args.slice(1) : node.args
  if (isForgottenClash(node, sources)) return claim(DEFAULT)
  const claims = (): DataType[] => sources.map((arg) => (hasString(arg.type) ? claimOf(arg, context) : arg.type))
  if (node.kind !== 'call') return merged(node.type, claims())
  const kit: ClaimKit = {
    call: { ...node.operation, returns: node.type },
    claims,
    merged,
    own: (strength) => claim(STRENGTHS[strength]),
  }
  return context.linker.behaviourOf(node.operation).claim?.(kit) ?? merged(node.type, claims())
}

/**
 * Spark retypes literals and casts to STRING in place. After a clash among only those, nothing shows that they
 * differed, so the result has the default strength, like a literal.
 */
function isForgottenClash(result: Typed, sources: readonly Typed[]): boolean {
  const castsToString = (node: Typed): boolean => isOperator(node, 'cast') && !hasString(node.args[0].type)
  const isRetyped = (node: Typed): boolean =>
    isLiteral(node) || castsToString(node) || (isImplicitCast(node) && castsToString(node.args[0]))
  if (!isIndeterminate(result.type) || isImplicitCast(result)) return false
  return sources.every((source) => !hasString(source.type) || isRetyped(source))
}

function claiming(type: DataType, strength: number): DataType {
  return mapLeafTypes(type, (leaf) => (leaf.kind === 'string' ? { ...leaf, strength } : leaf))
}

function merged(own: DataType, sources: readonly DataType[]): DataType {
  const found = sources.reduce((best, next) => overlay(best, next, withStrongestSource), claiming(own, UNCLAIMED))
  return overlay(found, claiming(own, DEFAULT), (each, otherwise) => (each.strength === UNCLAIMED ? otherwise : each))
}

/** A result takes the collation of its strongest source, even where its own type has another. */
function withStrongestSource(result: ClaimedString, source: ClaimedString): ClaimedString {
  return result.strength === UNCLAIMED ? source : stronger(result, source)
}

function stronger(a: ClaimedString, b: ClaimedString): ClaimedString {
  if (a.strength !== b.strength) return a.strength > b.strength ? a : b
  if (a.collation === b.collation) return a
  if (a.strength !== EXPLICIT) return { ...stringType(INDETERMINATE), strength: CONFLICTED }
  const reason = `COLLATE ${a.collation} and COLLATE ${b.collation} cannot both apply.`
  throw new ExpressionError('COLLATION_MISMATCH.EXPLICIT', reason)
}

/** `base`, with each string combined with the one at the same place in `other`. An array matches by its element. */
function overlay(base: DataType, other: DataType, combine: (a: ClaimedString, b: ClaimedString) => DataType): DataType {
  if (base.kind === 'string' && other.kind === 'string') return combine(base as ClaimedString, other as ClaimedString)
  if (base.kind === 'array')
    return arrayType(overlay(base.element, other.kind === 'array' ? other.element : other, combine))
  if (other.kind === 'array') return overlay(base, other.element, combine)
  if (base.kind === 'map' && other.kind === 'map') {
    return mapType(overlay(base.key, other.key, combine), overlay(base.value, other.value, combine))
  }
  if (base.kind !== 'struct' || other.kind !== 'struct' || base.fields.length !== other.fields.length) return base
  return structType(
    base.fields.map((field, i) => ({ ...field, type: overlay(field.type, other.fields[i].type, combine) })),
  )
}
