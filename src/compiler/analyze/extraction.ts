import { constant, type Typed } from '../../language/tree/typed.ts'
import { inferredFrom } from '../../types/coercion.ts'
import {
  ANY,
  type ArrayType,
  arrayType,
  BIGINT,
  isIntegral,
  type MapType,
  mapType,
  quoteName,
  STRING,
  type StructType,
  typeSql,
  VOID,
} from '../../types/data-type.ts'
import { abbreviate, ExpressionError, type Span } from '../../types/errors.ts'
import { suggest } from '../../types/suggest.ts'
import { coerce, coerceArgument, unexpectedType } from './casts.ts'
import { fieldsNamed, hintForDottedKey, knownNames, readField } from './columns.ts'
import { constantValue, isLiteral } from './constants.ts'
import type { Context } from './context.ts'
import { requireOrdered } from './operands.ts'

type Place = Span | undefined

export function field(base: Typed, name: string, span: Place, context: Context): Typed {
  try {
    return subscript(base, constant(STRING, name, span), span, context)
  } catch (error) {
    const hint = base.kind === 'column' && hintForDottedKey(base.readers[0].name, knownNames(context))
    throw hint && error instanceof ExpressionError ? new ExpressionError(error.code, error.reason + hint, span) : error
  }
}

/** `base[key]`, and `base.key` too: Spark makes no difference between them. */
export function subscript(base: Typed, key: Typed, span: Place, context: Context): Typed {
  const { type } = base
  const name = hasFields(base) ? literalText(key, context) : undefined
  switch (type.kind) {
    case 'void':
      return constant(VOID, null, span)
    case 'any':
      if (base.kind === 'column' && name !== undefined) return readField(base, { name, type: ANY }, span, context)
      return untypedSubscript(base, key, span, context)
    case 'struct':
      if (name !== undefined) return structField(base, type, name, span, context)
      throw new ExpressionError(
        'INVALID_EXTRACT_FIELD_TYPE',
        "A struct's field is named by a string literal.",
        key.span,
      )
    case 'array':
      if (name !== undefined && type.element.kind === 'struct')
        return fieldOfEach(base, type.element, name, span, context)
      return element(base, type, key, span, context)
    case 'map':
      return mapValue(base, type, key, span, context)
    default:
      throw new ExpressionError('INVALID_EXTRACT_BASE_FIELD_TYPE', `${typeSql(type)} has no fields or elements.`)
  }
}

function hasFields({ kind, type }: Typed): boolean {
  if (type.kind === 'any') return kind === 'column'
  return type.kind === 'struct' || (type.kind === 'array' && type.element.kind === 'struct')
}

function literalText(node: Typed, context: Context): string | undefined {
  const value = isLiteral(node) && node.type.kind === 'string' ? constantValue(node, context) : undefined
  return typeof value === 'string' ? value : undefined
}

function fieldIndex({ fields }: StructType, name: string): number {
  const found = fieldsNamed(fields, name)
  if (found.length === 1) return found[0]
  const shown = quoteName(abbreviate(name))
  if (found.length > 1) throw new ExpressionError('AMBIGUOUS_REFERENCE_TO_FIELDS', `Several fields are named ${shown}.`)
  const names = fields.map((candidate) => candidate.name)
  throw new ExpressionError('FIELD_NOT_FOUND', `There is no field ${shown}.${suggest(name, names)}`)
}

function structField(base: Typed, type: StructType, name: string, span: Place, context: Context): Typed {
  const index = fieldIndex(type, name)
  if (base.kind === 'column') return readField(base, type.fields[index], span, context)
  return fieldAt(base, type, index, span, context)
}

function fieldAt(base: Typed, type: StructType, index: number, span: Place, context: Context): Typed {
  return context.operator('field', [base], type.fields[index].type, span, index)
}

function fieldOfEach(base: Typed, type: StructType, name: string, span: Place, context: Context): Typed {
  const index = fieldIndex(type, name)
  return context.operator('fieldOfEach', [base], arrayType(type.fields[index].type), span, index)
}

function element(base: Typed, type: ArrayType, index: Typed, span: Place, context: Context): Typed {
  const isIndex = isIntegral(index.type) || ['void', 'any', 'number'].includes(index.type.kind)
  if (!isIndex) throw unexpectedType(index, 'an integer', 'An array subscript')
  return context.operator('element', [base, coerce(index, BIGINT, context)], type.element, span)
}

function mapValue(base: Typed, type: MapType, key: Typed, span: Place, context: Context): Typed {
  requireOrdered(type.key, 'A map subscript')
  if (type.key === ANY && key.type !== ANY) {
    const keyed = mapType(inferredFrom(key.type), type.value)
    return mapValue(coerce(base, keyed, context), keyed, key, span, context)
  }
  const takesCollation = isLiteral(key) && key.type.kind === 'string' && type.key.kind === 'string'
  const wanted = takesCollation ? { ...key, type: type.key } : coerceArgument(key, type.key, 'A map subscript', context)
  return context.operator('mapValue', [base, wanted], type.value, span)
}

function untypedSubscript(base: Typed, key: Typed, span: Place, context: Context): Typed {
  const isKey = isIntegral(key.type) || ['void', 'any', 'number', 'string'].includes(key.type.kind)
  if (!isKey) throw unexpectedType(key, 'an integer or a string', 'A subscript without a schema')
  return context.operator('part', [base, key], ANY, span)
}
