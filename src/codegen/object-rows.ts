import type { Expression, Identifier, Statement } from 'estree'
import type { Reader, TypedOf } from '../expr/typed.ts'
import { isWideLong } from '../runtime/numbers/whole.ts'
import { readProperty } from '../runtime/values/js-values.ts'
import { arrayChecker } from '../runtime/values/ready-arrays.ts'
import { requireRow } from '../runtime/values/rows.ts'
import type { DataType } from '../types/data-type.ts'
import { identifier, literal } from './nodes.ts'
import { type Emitted, type Exit, nullableVariable, type RowAccess, type Scope } from './scope.ts'
import { js, jsExpr } from './template.ts'

export const ROW = identifier('row')

/** Columns as the properties of a row object. */
export const objectRows: RowAccess = { parameters: [ROW], read }

function read(column: TypedOf<'column'>, scope: Scope, onNull?: Exit): Emitted {
  const refuseOddRow = js`${scope.unit.reference(requireRow, 'requireRow')}(${ROW})`
  const [{ name, index }] = column.readers
  const held = index === undefined ? property(ROW, name, scope) : jsExpr`${ROW}[${literal(index)}]`
  const emitted = readRowValue(column, held, refuseOddRow, scope, onNull)
  const isOnStrings = name === 'length' || /^\d+$/.test(name)
  return isOnStrings ? { ...emitted, code: [...refuseOddRow, ...emitted.code] } : emitted
}

/** Checks and converts what a row holds for a column, and follows the rest of the column's path. */
export function readRowValue(
  { readers, type, nullable }: TypedOf<'column'>,
  held: Expression,
  ifUndefined: Statement[],
  scope: Scope,
  onNull?: Exit,
): Emitted {
  const { unit } = scope
  const value = unit.name('value')
  const steps = readers.flatMap((reader, depth) => {
    const { name, refuseNull } = reader
    const ifNull = refuseNull ? js`${unit.reference(refuseNull, 'refuseNull')}()` : (onNull ?? js`${value} = null`)
    // A row that is no object has no properties either, so only a missing value needs the check.
    const ifMissing =
      depth === 0 && ifUndefined.length > 0 ? js`if (${value} === void 0) ${ifUndefined}; ${ifNull}` : ifNull
    const checked = check(
      reader,
      depth === readers.length - 1 ? type : undefined,
      value,
      ifMissing,
      Boolean(readers[0].origin),
      scope,
    )
    if (depth === 0) return checked
    const isMap = jsExpr`${value} instanceof ${unit.reference(Map, 'Map')}`
    const step = js`${value} = ${isMap} ? ${value}.get(${literal(name)}) : ${property(value, name, scope)}; ${checked}`
    return onNull ? step : js`if (${value} !== null) { ${step} }`
  })
  return nullableVariable(js`let ${value} = ${held}; ${steps}`, value, nullable && !onNull)
}

/** `Object.prototype` may gain the name at any time. V8 drops the test for as long as it has not. */
function property(holder: Expression, name: string, { unit }: Scope): Expression {
  const key = literal(name)
  const careful = jsExpr`${unit.reference(readProperty, 'readProperty')}(${holder}, ${key})`
  return jsExpr`${key} in ${unit.reference(Object.prototype, 'objectPrototype')} ? ${careful} : ${holder}[${key}]`
}

/** Leaves the variable holding the engines' form of the value. Only an unusual value costs a call. */
function check(
  reader: Reader,
  type: DataType | undefined,
  value: Identifier,
  ifMissing: Statement[],
  isKept: boolean,
  { unit }: Scope,
): Statement[] {
  const convert = js`
    if (${value} === null || ${value} === void 0) ${ifMissing}
    else ${value} = ${unit.reference(reader.convert, 'convert')}(${value})`
  const isNumber = jsExpr`typeof ${value} === 'number'`
  // `| 0` and `+ 0` turn -0 into 0.
  const ifWraps = (wrapped: Expression): Statement[] =>
    js`if (${isNumber} && ${wrapped} === ${value}) ${value} |= 0; else ${convert}`
  const unlessWide = (): Statement[] =>
    js`if (typeof ${value} !== 'bigint' || !${unit.reference(isWideLong, 'isWideLong')}(${value})) ${convert}`
  const fromDate = (scale: (millis: Expression) => Expression): Statement[] => {
    const scaled = unit.name('time')
    return js`
      const ${scaled} = ${value} instanceof ${unit.reference(Date, 'Date')} ? ${scale(jsExpr`${value}.getTime()`)} : 0 / 0
      if (${unit.reference(Number.isSafeInteger, 'isSafeInteger')}(${scaled})) ${value} = ${scaled}; else ${convert}`
  }

  switch (type?.kind) {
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
      return js`
        if (${unit.reference(Number.isSafeInteger, 'isSafeInteger')}(${value})) { if (${value} === 0) ${value} = 0 }
        else ${unlessWide()}`
    case 'number':
      return js`if (!${isNumber}) ${unlessWide()}`
    case 'any':
      return js`if (!${isNumber} && typeof ${value} !== 'string') ${convert}`
    case 'timestamp':
    case 'timestamp_ntz':
      return fromDate((millis) => jsExpr`${millis} * 1000`)
    case 'date':
      return fromDate((millis) => jsExpr`${millis} / 86400000`)
    case 'array': {
      // A subquery keeps what it reads, so it needs a copy.
      const isReady = !isKept && arrayChecker(type.element)
      return isReady ? js`if (!${unit.reference(isReady, 'isReady')}(${value})) ${convert}` : convert
    }
    default:
      return convert
  }
}
