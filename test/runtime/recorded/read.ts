// Reads the answers recorded from Spark 4.3.0. Numbers are written as text (decimals unscaled, dates in days,
// timestamps in microseconds), binary as hex, a map as [keys, values] and a failure as { error }.
import { readFileSync } from 'node:fs'
import { toWhole } from '../../../src/runtime/numbers/whole.ts'
import * as types from '../../../src/types/data-type.ts'
import { ExpressionError } from '../../../src/types/errors.ts'

export function readRecorded(name) {
  const text = readFileSync(new URL(`${name}.jsonl`, import.meta.url), 'utf8')
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
}

const NAMED_TYPES = { ...types }

export function readType(written) {
  if (Array.isArray(written)) {
    const parts = written.slice(1).map(readType)
    if (written[0] === 'array') return types.arrayType(parts[0])
    if (written[0] === 'map') return types.mapType(parts[0], parts[1])
    return types.structType(parts.map((type, index) => ({ name: `f${index}`, type })))
  }
  const decimal = /^decimal\((\d+),(\d+)\)$/.exec(written)
  return decimal ? types.decimalType(Number(decimal[1]), Number(decimal[2])) : NAMED_TYPES[written.toUpperCase()]
}

export function readValue(written, type) {
  if (written === null || written.error) return written
  switch (type.kind) {
    case 'boolean':
    case 'string':
      return written
    case 'float':
      return Math.fround(Number(written))
    case 'double':
      return Number(written)
    case 'binary':
      return new Uint8Array(Buffer.from(written, 'hex'))
    case 'array':
      return written.map((element) => readValue(element, type.element))
    case 'struct':
      return written.map((field, index) => readValue(field, type.fields[index].type))
    case 'map':
      return {
        keys: readValue(written[0], types.arrayType(type.key)),
        values: readValue(written[1], types.arrayType(type.value)),
      }
    default:
      return toWhole(BigInt(written))
  }
}

/** The result of a call, or its error class in the recorded form. */
export function outcome(run, ...args) {
  try {
    return run(...args)
  } catch (error) {
    if (error instanceof ExpressionError) return { error: error.code }
    throw error
  }
}
