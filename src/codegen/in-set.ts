import type { Expression } from 'estree'
import type { TypedOf } from '../language/tree/typed.ts'
import { GOLDEN_RATIO, SEED } from '../runtime/sets/hashing.ts'
import { listScanner } from '../runtime/sets/lazy-set.ts'
import type { Sampling } from '../runtime/sets/string-set.ts'
import type { ValueSet } from '../runtime/sets/value-set.ts'
import { type DataType, isFloating, isInt32 } from '../types/data-type.ts'
import { constantExpression } from './emit.ts'
import { literal, logical, TRUE } from './nodes.ts'
import type { Scope } from './scope.ts'
import { jsExpr } from './template.ts'

const FEW_WORDS = 64

/** Whether a value that is not NULL is among the constants. Its `type` may be narrower than theirs. */
export function setProbe(list: TypedOf<'values'>, value: Expression, scope: Scope, type = list.type): Expression {
  const { unit } = scope
  const { values } = list
  const set = unit.linker.setOf(list)
  if (!set) return scanOfList(type, unit.reference(values, 'list'), value, scope)
  return probeOf(set, type, value, scope)
}

function probeOf(set: ValueSet, type: DataType, value: Expression, scope: Scope): Expression {
  const { unit } = scope
  if ('ofTexts' in set && set.ofTexts) {
    const asText = probeOf(set.ofTexts, type, value, scope)
    return jsExpr`typeof ${value} === 'string' ? ${asText} : ${unit.reference(set.has, 'inSet')}(${value})`
  }
  switch (set.strategy) {
    case 'chain':
      return logical(
        '||',
        set.values.map((member) =>
          Number.isNaN(member)
            ? jsExpr`${value} !== ${value}`
            : jsExpr`${value} === ${constantExpression(member, scope)}`,
        ),
      )
    case 'range':
      return jsExpr`${isInt32Test(type, value)} && ${value} >= ${literal(set.min)} && ${value} <= ${literal(set.max)}`
    case 'bitmap':
      return jsExpr`${isInt32Test(type, value)} && ${bitmapProbe(set, value, scope)}`
    case 'string table':
      return set.sampling
        ? sampledProbe(set.sampling, set.probe, value, scope)
        : jsExpr`${unit.reference(set.has, 'inSet')}(${value})`
    case 'int32 table':
      return jsExpr`${isInt32Test(type, value)} && ${unit.reference(set.hasInt32, 'inSet')}(${value} | 0)`
    default:
      return jsExpr`${unit.reference(set.has, 'inSet')}(${value})`
  }
}

/** For untyped values, which cannot go into a set. */
export function scanOfList(type: DataType, list: Expression, value: Expression, { unit }: Scope): Expression {
  const scan = unit.make(listScanner, type, unit.settings.timeZone)
  return jsExpr`${unit.reference(scan, 'scan')}(${list}, ${value})`
}

function bitmapProbe(
  { min, words }: { min: number; words: Int32Array },
  value: Expression,
  { unit }: Scope,
): Expression {
  // A value below the minimum wraps to a large offset, so one comparison checks both ends.
  const offset = min === 0 ? value : jsExpr`${value} - ${literal(min)}`
  const isInside = jsExpr`${offset} >>> 5 < ${literal(words.length)}`
  const bitmap = unit.reference(words, 'bitmap')
  if (words.length > FEW_WORDS) return jsExpr`${isInside} && (${bitmap}[${offset} >>> 5] >> ${offset} & 1) !== 0`
  // Values often fall outside a narrow bitmap, so they take no jump: they read word 0, and their bit is masked off.
  const word = words.length === 1 ? literal(words[0]) : jsExpr`${bitmap}[${offset} >>> 5 & 0 - (${isInside} | 0)]`
  return jsExpr`(${word} >> ${offset} & ${isInside}) !== 0`
}

function sampledProbe(
  { positions, minLength, maxLength }: Sampling,
  probe: unknown,
  text: Expression,
  { unit }: Scope,
): Expression {
  const imul = unit.reference(Math.imul, 'imul')
  const stir = (bits: Expression): Expression => jsExpr`${imul}(${bits}, ${literal(GOLDEN_RATIO)})`
  let hash = stir(jsExpr`${text}.length ^ ${unit.reference(SEED, 'seed')}`)
  for (const position of positions) {
    const needed = position < 0 ? -position : position + 1
    const index = position < 0 ? jsExpr`${text}.length - ${literal(-position)}` : literal(position)
    const isThere = needed <= minLength ? TRUE : jsExpr`${text}.length >= ${literal(needed)}`
    hash = stir(jsExpr`${hash} ^ (${isThere} ? ${text}.charCodeAt(${index}) : 0)`)
  }
  const hasLength =
    minLength === maxLength
      ? jsExpr`${text}.length === ${literal(minLength)}`
      : jsExpr`${text}.length >= ${literal(minLength)} && ${text}.length <= ${literal(maxLength)}`
  return jsExpr`${hasLength} && ${unit.reference(probe, 'inSet')}(${hash}, ${text})`
}

function isInt32Test(type: DataType, value: Expression): Expression {
  if (isInt32(type) || type.kind === 'date' || type.kind === 'year_month') return TRUE
  return jsExpr`${isFloating(type) ? TRUE : jsExpr`typeof ${value} === 'number'`} && (${value} | 0) === ${value}`
}
