import { ExpressionError } from '../../../types/errors.ts'
import { InputError } from '../errors.ts'
import type { Input } from '../input.ts'

/** The decoders throw plain errors, whose messages are clauses. Damage that they do not look for ends in any error. */
export function faultOf(input: Input, format: string, error: unknown): unknown {
  if (error instanceof InputError || error instanceof ExpressionError) return error
  const isDamage =
    error instanceof RangeError || error instanceof TypeError || error instanceof WebAssembly.RuntimeError
  const { message } = error as Error
  return new InputError(
    input.name,
    undefined,
    `This cannot be read as ${format}: ${isDamage ? `it is damaged (${message})` : message}.`,
  )
}
