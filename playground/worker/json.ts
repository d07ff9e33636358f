import type { Contents, Row } from './data.ts'
import { isObject, keysOf } from './schema.ts'

/** Keeps an integer past 2^53 exact, where the browser gives a reviver the text. */
function parse(text: string): unknown {
  return JSON.parse(text, (_key, value, context?: { source?: string }) =>
    typeof value === 'number' && !Number.isSafeInteger(value) && /^-?\d+$/.test(context?.source ?? '')
      ? BigInt(context?.source as string)
      : value,
  )
}

function parseLines(text: string): unknown[] {
  return text.split(/\r\n?|\n/).flatMap((line, i) => {
    try {
      return line.trim() ? [parse(line.trim())] : []
    } catch (error) {
      throw new Error(`line ${i + 1}: ${(error as Error).message}`)
    }
  })
}

/** Reads a JSON array of objects, or JSON Lines. */
export function readJson(text: string): Contents {
  const rows = text.trimStart().startsWith('[') ? (parse(text) as unknown[]) : parseLines(text)
  const odd = rows.findIndex((row) => !isObject(row))
  if (odd >= 0) throw new Error(`row ${odd + 1} is not an object`)
  return { names: keysOf(rows as Row[]), rows: rows as Row[], notes: [] }
}
