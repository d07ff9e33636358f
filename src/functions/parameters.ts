import { containsType, type DataType, holdsVariant, INT, typeSql } from '../types/data-type.ts'
import { ExpressionError, type Span } from '../types/errors.ts'
import type { Parameter, ParameterType } from './spec.ts'

/** Required parameters of one type. */
export function typedAs(type: ParameterType, ...names: string[]): Parameter[] {
  return names.map((name) => ({ name, type }))
}

export const anything = (...names: string[]): Parameter[] => typedAs('anything', ...names)
export const collated = (...names: string[]): Parameter[] => typedAs('collated', ...names)
export const integers = (...names: string[]): Parameter[] => typedAs(INT, ...names)
export const optional = (name: string, type: ParameterType): Parameter => ({ name, type, optional: true })
export const repeated = (name: string, type: ParameterType): Parameter => ({ name, type, repeats: true })

export function mismatch(kind: string, reason: string, span?: Span): ExpressionError {
  return new ExpressionError(`DATATYPE_MISMATCH.${kind}`, reason, span)
}

export function wrongType(functionName: string, expected: string, found: DataType, span?: Span): ExpressionError {
  return mismatch('UNEXPECTED_INPUT_TYPE', `${functionName} takes ${expected} here, not ${typeSql(found)}.`, span)
}

export function holdsMap(type: DataType): boolean {
  return containsType(type, ({ kind }) => kind === 'map')
}

/** The type, if its values can be compared. */
export function ordered(functionName: string, type: DataType): DataType {
  if (holdsMap(type)) throw mismatch('INVALID_ORDERING_TYPE', `${functionName} cannot compare maps.`)
  if (containsType(type, ({ kind }) => kind === 'interval'))
    throw mismatch('INVALID_ORDERING_TYPE', `${functionName} cannot compare calendar intervals.`)
  if (holdsVariant(type)) throw mismatch('INVALID_ORDERING_TYPE', `${functionName} cannot compare a VARIANT.`)
  return type
}
