import type { Expression, Identifier, Statement } from 'estree'
import { attemptOf, rareStepOf, stepOf } from '../language/tree/paths.ts'
import { lastReader, type Reader, type TypedOf } from '../language/tree/typed.ts'
import { looksIso } from '../runtime/datetime/text.ts'
import { getOrCreate } from '../runtime/evaluation/memoize.ts'
import { narrowLong } from '../runtime/numbers/whole.ts'
import { refuseDottedKey } from '../runtime/values/dotted-keys.ts'
import { arrayChecker } from '../runtime/values/ready-arrays.ts'
import { isBuiltInName, isPlainHolder, isPlainRecord, readCell, readPart } from '../runtime/values/rows.ts'
import { isUntypedVsDate } from '../types/coercion.ts'
import { ANY, type DataType } from '../types/data-type.ts'
import { stemFrom } from './names.ts'
import { identifier, literal, MAX_SAFE, member, TRUE } from './nodes.ts'
import { type Emitted, type Exit, nullableVariable, type RowAccess, type Scope } from './scope.ts'
import { js, jsExpr } from './template.ts'

export const ROW = identifier('row')

/** Enough for a path of four names. A longer one is left to `refuseDottedKey` alone. */
const MOST_INLINE_DOUBTS = 9

/** Columns as the properties of a row object. */
export const objectRows: RowAccess = { parameters: [ROW], read, allowsAttempts: true }

function read(column: TypedOf<'column'>, scope: Scope, onNull?: Exit): Emitted {
  const { unit } = scope
  const [{ name, index }] = column.readers
  if (index !== undefined) return readRowValue(column, jsExpr`${ROW}[${literal(index)}]`, undefined, scope, onNull)
  const careful = jsExpr`${unit.reference(readCell, 'readCell')}(${ROW}, ${literal(name)})`
  const held = property(ROW, name, careful, scope)
  return readRowValue(column, held, ROW, scope, onNull)
}

/** Checks and converts a column's raw value, `held`, and follows the rest of its path. */
export function readRowValue(
  column: TypedOf<'column'>,
  held: Expression,
  row: Identifier | undefined,
  scope: Scope,
  onNull?: Exit,
): Emitted {
  const { unit } = scope
  const { readers, type, nullable } = column
  const value = unit.name(stemFrom(lastReader(column).name, 'column'))
  const holders = [row, ...readers.slice(0, -1).map(({ name }) => unit.name(stemFrom(name, 'holder')))]
  const steps = readers.flatMap((reader, depth) => {
    const holder = holders[depth]
    const converted = slowPath(readers, depth, value, holder, scope)
    const convert = js`
      ${dottedKeyTest(readers, holders.slice(0, depth + 1), value, scope)}
      ${assigning(value, converted, reader.required ? undefined : onNull, scope.giveUp)}`
    const checked =
      depth === readers.length - 1
        ? check(type, value, convert, Boolean(readers[0].origin), scope)
        : js`if (!${plainRecordTest(value, scope)}) ${convert}`
    if (depth === 0 || !holder) return checked
    const careful = jsExpr`${unit.reference(readPart, 'readPart')}(${holder}, ${literal(reader.name)}, ${literal(reader.isLenient ?? false)})`
    const step = js`
      ${value} = ${property(holder, reader.name, careful, scope)}
      ${checked}`
    return js`const ${holder} = ${value}; ${onNull ? step : js`if (${value} !== null) { ${step} }`}`
  })
  return nullableVariable(js`let ${value} = ${held}; ${steps}`, value, nullable && !onNull)
}

/** Where a path ends early, looks for a key with a dot in each of the objects along it. */
function dottedKeyTest(
  readers: readonly Reader[],
  holders: readonly (Identifier | undefined)[],
  value: Identifier,
  scope: Scope,
): Statement[] {
  const { unit } = scope
  const first = holders.findIndex((holder, depth) => holder && readers[depth].dottedKeys)
  if (first < 0) return []
  const path = unit.once(readers[first].dottedKeys, () =>
    readers.slice(first).map(({ name, dottedKeys }) => ({ name, dottedKeys })),
  )
  const refusal = js`${unit.reference(refuseDottedKey, 'refuseDottedKey')}(${holders[first] as Identifier}, ${unit.reference(path, 'path')})`
  const doubts = holders.flatMap((holder, depth) => {
    const keys = readers[depth].dottedKeys
    if (!holder || !keys) return []
    return [
      jsExpr`!${plainHolderTest(holder, scope)}`,
      ...keys.map((key) => jsExpr`${member(holder, key, false)} !== void 0`),
    ]
  })
  // Missing fields are common, so a few keys are tested inline before the call.
  const isDoubtful = doubts.length > MOST_INLINE_DOUBTS ? TRUE : doubts.reduce((a, b) => jsExpr`${a} || ${b}`)
  const isLast = holders.length === readers.length
  return js`if (${isLast ? jsExpr`(${value} === void 0 || ${value} === null) && ${isDoubtful}` : isDoubtful}) ${refusal}`
}

/** Assigns the result of the slow path, and takes the exit for NULL or for a bad value, if there is one. */
function assigning(value: Identifier, converted: Expression, onNull?: Exit, giveUp?: Exit): Statement[] {
  if (!giveUp) return onNull ? js`if ((${value} = ${converted}) === null) ${onNull}` : js`${value} = ${converted}`
  const ifNull = onNull ? js`if (${value} === null) ${onNull}` : []
  return js`if ((${value} = ${converted}) === void 0) ${giveUp}; ${ifNull}`
}

/** Reads a property directly if it is sure to be the object's own value, and else evaluates `careful`. */
function property(holder: Expression, name: string, careful: Expression, { unit, rows }: Scope): Expression {
  // `Object.prototype` may gain the name at any time. V8 drops the test for as long as it has not.
  const isInherited = jsExpr`${literal(name)} in ${unit.reference(Object.prototype, 'inherited')}`
  const isUnsure = isBuiltInName(name)
    ? jsExpr`${isInherited} || !${unit.reference(isPlainHolder, 'isPlainHolder')}(${holder})`
    : isInherited
  // `careful` throws for a row that is null. With `?.` the value might be undefined, and V8 would box each double.
  const checked = holder === ROW && !rows.catchesNullRow ? jsExpr`${holder} ?? ${careful}` : holder
  return jsExpr`${isUnsure} ? ${careful} : ${member(checked, name, false)}`
}

/** The one call for a value that is missing, NULL or not in the engines' form. */
function slowPath(
  readers: readonly Reader[],
  depth: number,
  value: Identifier,
  holder: Identifier | undefined,
  scope: Scope,
): Expression {
  const { unit, giveUp, rows } = scope
  const isAttempt = giveUp !== undefined
  const reader = readers[depth]
  const zone = unit.settings.timeZone
  const byKind = unit.once(reader, () => new Map<boolean, unknown>())
  const convert = getOrCreate(byKind, isAttempt, () => {
    const step = (isAttempt ? attemptOf : stepOf)(reader, zone, unit.make)
    return holder ? rareStepOf(readers, depth, step, unit.make) : step
  })
  const kind = reader.takes === 'holder' ? 'struct' : reader.type.kind
  const stem = stemFrom(`${isAttempt ? 'try ' : ''}to ${kind}`, 'convert')
  const call = jsExpr`${unit.reference(convert, stem)}(${holder ? [value, holder] : [value]})`
  if (!rows.isShortLoop || reader.required) return call
  if (!holder) return jsExpr`${value} === null ? null : ${call}`
  return jsExpr`${value} === null || ${value} === void 0 && ${plainHolderTest(holder, scope)} ? null : ${call}`
}

/**
 * A short loop inlines the test. V8 then sees only this filter's rows, while the shared function sees every filter's.
 */
function plainHolderTest(holder: Identifier, { unit, rows }: Scope): Expression {
  return rows.isShortLoop
    ? jsExpr`${holder}.constructor === ${unit.reference(Object, 'Object')} && typeof ${holder}.then !== 'function'`
    : jsExpr`${unit.reference(isPlainHolder, 'isPlainHolder')}(${holder})`
}

function plainRecordTest(value: Identifier, scope: Scope): Expression {
  return scope.rows.isShortLoop
    ? jsExpr`typeof ${value} === 'object' && ${value} !== null && ${plainHolderTest(value, scope)} && typeof ${value}.get !== 'function'`
    : jsExpr`${scope.unit.reference(isPlainRecord, 'isPlainRecord')}(${value})`
}

/** Leaves the variable holding the engines' form of the value. Only an unusual value costs a call. */
function check(
  type: DataType,
  value: Identifier,
  convert: Statement[],
  isKept: boolean,
  { unit, rows }: Scope,
): Statement[] {
  const isNumber = jsExpr`typeof ${value} === 'number'`
  // `| 0` and `+ 0` turn -0 into 0.
  const ifWraps = (wrapped: Expression): Statement[] =>
    js`if (${isNumber} && ${wrapped} === ${value}) ${value} |= 0; else ${convert}`
  const unlessLong = (): Statement[] => {
    const narrow = unit.name('narrow')
    return js`
      const ${narrow} = typeof ${value} === 'bigint' ? ${unit.reference(narrowLong, 'narrowLong')}(${value}) : 0 / 0
      if (${narrow} <= ${MAX_SAFE} && ${narrow} >= -${MAX_SAFE}) ${value} = ${narrow}
      else if (${narrow} !== 1 / 0) ${convert}`
  }
  const fromDate = (scale: (millis: Expression) => Expression): Statement[] => {
    const scaled = unit.name('time')
    return js`
      const ${scaled} = ${value} instanceof ${unit.reference(Date, 'Date')} ? ${scale(jsExpr`${value}.getTime()`)} : 0 / 0
      if (${unit.reference(Number.isSafeInteger, 'isSafeInteger')}(${scaled})) ${value} = ${scaled}; else ${convert}`
  }

  switch (type.kind) {
    case 'boolean':
    case 'string':
      return js`if (typeof ${value} !== ${literal(type.kind)}) ${convert}`
    case 'double':
      return js`if (!${isNumber}) ${convert}`
    case 'int':
      return ifWraps(jsExpr`${value} | 0`)
    case 'smallint':
      return ifWraps(jsExpr`${value} << 16 >> 16`)
    case 'tinyint':
      return ifWraps(jsExpr`${value} << 24 >> 24`)
    case 'bigint':
      // For a bigint, `typeof` fails sooner than `isSafeInteger` does.
      return js`
        if (${isNumber} && ${unit.reference(Number.isSafeInteger, 'isSafeInteger')}(${value})) { if (${value} === 0) ${value} = 0 }
        else { ${unlessLong()} }`
    case 'number':
      // `-= 0` changes no number. V8 drops the branch until it runs, and then need not box what a bigint gives.
      return js`if (${isNumber}) ${value} -= 0; else { ${unlessLong()} }`
    case 'any':
      if (isUntypedVsDate(type)) return js`if (!${unit.reference(looksIso, 'looksIso')}(${value})) ${convert}`
      if (type === ANY && rows.isShortLoop) {
        const isArray = jsExpr`${unit.reference(Array.isArray, 'isArray')}(${value})`
        return js`if (!${isNumber} && typeof ${value} !== 'string' && !${isArray}) ${convert}`
      }
      return js`if (!${isNumber} && typeof ${value} !== 'string') ${convert}`
    case 'variant':
      return js`if (${value}?.constructor !== ${unit.reference(Object, 'Object')}) ${convert}`
    case 'timestamp':
    case 'timestamp_ntz':
      return fromDate((millis) => jsExpr`${millis} * 1000`)
    case 'date':
      return fromDate((millis) => jsExpr`${millis} / 86400000`)
    case 'array': {
      // A subquery keeps what it reads, so it needs a copy.
      const isReady = !isKept && unit.make(arrayChecker, type.element)
      return isReady ? js`if (!${unit.reference(isReady, 'isReady')}(${value})) ${convert}` : convert
    }
    default:
      return convert
  }
}
