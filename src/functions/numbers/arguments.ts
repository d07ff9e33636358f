import { asDecimal, isExact } from '../../types/coercion.ts'
import {
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  FLOAT,
  isNumeric,
  MAX_PRECISION,
  NUMBER,
} from '../../types/data-type.ts'
import { wrongType } from '../parameters.ts'

/** The type of an argument that keeps its own if it is a number. */
export function ownNumberType(functionName: string, type: DataType): DataType {
  if (isNumeric(type)) return type
  if (type.kind === 'any') return NUMBER
  if (type.kind === 'string' || type.kind === 'void') return DOUBLE
  throw wrongType(functionName, 'a number', type)
}

/** The DECIMAL to which Spark casts an argument that must be one. */
export function decimalFor(name: string, type: DataType): DecimalType {
  if (isExact(type)) return asDecimal(type)
  if (ownNumberType(name, type) === FLOAT) return decimalType(14, 7)
  return type === DOUBLE ? decimalType(30, 15) : decimalType(MAX_PRECISION, 18)
}
