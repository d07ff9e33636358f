import type { Expression, Identifier, Statement } from 'estree'
import { dottedKey } from '../expr/paths.ts'
import type { Reader, TypedOf } from '../expr/typed.ts'
import { isWideLong } from '../runtime/numbers/whole.ts'
import { arrayChecker } from '../runtime/values/ready-arrays.ts'
import { isBuiltInName, isPlainHolder, missingCell, missingPart, readCell, readPart } from '../runtime/values/rows.ts'
import { isBesideDate } from '../types/coercion.ts'
import type { DataType } from '../types/data-type.ts'
import { identifier, literal } from './nodes.ts'
import { type Emitted, type Exit, nullableVariable, type RowAccess, type Scope } from './scope.ts'
import { js, jsExpr } from './template.ts'

export const ROW = identifier('row')

/** Columns as the properties of a row object. */
export const objectRows: RowAccess = { parameters: [ROW], read }

function read(column: TypedOf<'column'>, scope: Scope, onNull?: Exit): Emitted {
  const { unit } = scope
  const [{ name, index }] = column.readers
  if (index !== undefined) return readRowValue(column, jsExpr`${ROW}[${literal(index)}]`, [], scope, onNull)
  const dotted = dottedKey(column.readers)
  const args = [ROW, literal(name), ...(dotted === undefined ? [] : [literal(dotted)])]
  const held = property(ROW, name, jsExpr`${unit.reference(readCell, 'readCell')}(${args})`, scope)
  // A Map has no properties, and nor has what is no row at all, so only a missing value needs a closer look.
  const value = unit.name('value')
  const ifUndefined = js`${value} = ${unit.reference(missingCell, 'missingCell')}(${args})`
  return readRowValue(column, held, ifUndefined, scope, onNull, value)
}

/** Checks and converts what a row holds for a column, and follows the rest of the column's path. */
export function readRowValue(
  { readers, type, nullable }: TypedOf<'column'>,
  held: Expression,
  ifUndefined: Statement[],
  scope: Scope,
  onNull?: Exit,
  value = scope.unit.name('value'),
): Emitted {
  const { unit } = scope
  const steps = readers.flatMap((reader, depth) => {
    const checked = (lookUp: Statement[]): Statement[] =>
      check(
        depth === readers.length - 1 ? type : undefined,
        value,
        rarePath(reader, value, lookUp, scope, onNull),
        Boolean(readers[0].origin),
        scope,
      )
    if (depth === 0) return checked(ifUndefined)
    const holder = unit.name('holder')
    const args = [holder, literal(reader.name)]
    const step = js`
      const ${holder} = ${value}
      ${value} = ${property(holder, reader.name, jsExpr`${unit.reference(readPart, 'readPart')}(${args})`, scope)}
      ${checked(js`${value} = ${unit.reference(missingPart, 'missingPart')}(${args})`)}`
    return onNull ? step : js`if (${value} !== null) { ${step} }`
  })
  return nullableVariable(js`let ${value} = ${held}; ${steps}`, value, nullable && !onNull)
}

/** Reads a property where it is sure to be the holder's own value, and else takes the `careful` way. */
function property(holder: Expression, name: string, careful: Expression, { unit }: Scope): Expression {
  const key = literal(name)
  // `Object.prototype` may gain the name at any time. V8 drops the test for as long as it has not.
  const isInherited = jsExpr`${key} in ${unit.reference(Object.prototype, 'objectPrototype')}`
  const isUnsure = isBuiltInName(name)
    ? jsExpr`${isInherited} || !${unit.reference(isPlainHolder, 'isPlainHolder')}(${holder})`
    : isInherited
  return jsExpr`${isUnsure} ? ${careful} : ${holder}[${key}]`
}

/** For a value that is not in the engines' form: it is missing, NULL, to be converted, or NULL once converted. */
function rarePath(
  { convert, refuseNull }: Reader,
  value: Identifier,
  lookUp: Statement[],
  { unit }: Scope,
  onNull?: Exit,
): Statement[] {
  const found = js`if (${value} === void 0) ${lookUp.length > 0 ? lookUp : js`${value} = null`}`
  const converted = jsExpr`${unit.reference(convert, 'convert')}(${value})`
  const ifNull = refuseNull ? js`${unit.reference(refuseNull, 'refuseNull')}()` : onNull
  if (!ifNull) return js`${found}; if (${value} !== null) ${value} = ${converted}`
  return js`${found}; if (${value} === null || (${value} = ${converted}) === null) ${ifNull}`
}

/** Leaves the variable holding the engines' form of the value. Only an unusual value costs a call. */
function check(
  type: DataType | undefined,
  value: Identifier,
  convert: Statement[],
  isKept: boolean,
  { unit }: Scope,
): Statement[] {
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
      if (isBesideDate(type)) return convert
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
