import { ExpressionError } from '../../types/errors.ts'

/** An object in a schema, of which nothing is known yet. */
export type Node = Readonly<Record<string, unknown>>

export function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : value === undefined ? [] : [value]
}

export function invalidSchema(reason: string): ExpressionError {
  return new ExpressionError('INVALID_ARGUMENT', `\`schemaFrom\` cannot read this. ${reason}`)
}
