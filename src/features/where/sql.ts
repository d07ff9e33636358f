// Pieces of SQL. Each is an operand by itself, so one that has an operator has its own parentheses.

import type { SlotValues } from '../../types/value.ts'

/** One call of `toWhere`: the values that are bound, and what has been computed from them. */
export interface Binding {
  readonly slots: SlotValues
  computed?: Map<Getter<unknown>, unknown>
}

export type Getter<Result> = (binding: Binding) => Result

/** A string or a number goes into the text as it is, so neither may come from a user. A getter is a placeholder. */
export type Part = Sql | string | number | Getter<unknown>

export interface Sql {
  readonly strings: readonly string[]
  readonly parts: readonly Part[]
  /** About the length of its text. A piece that stands twice is one object, so this may be more than memory holds. */
  readonly length: number
  readonly depth: number
  readonly placeholders: number
}

export function sql(strings: readonly string[], ...parts: Part[]): Sql {
  let [length, depth, placeholders] = [0, 0, 0]
  for (const text of strings) length += text.length
  for (const part of parts) {
    if (typeof part === 'function') placeholders++
    else if (typeof part !== 'object') length += String(part).length
    else {
      length += part.length
      depth = Math.max(depth, part.depth)
      placeholders += part.placeholders
    }
  }
  return { strings, parts, length, depth: depth + 1, placeholders }
}

export function join(parts: readonly Part[], separator: string): Sql {
  const strings = ['', ...parts.slice(1).map(() => separator), '']
  return sql(strings, ...parts)
}

/** SQLite counts each operator of a chain as a level of nesting, and allows 1,000. */
const CHAIN_LENGTH = 32

export function chain(operands: readonly Sql[], operator: 'AND' | 'OR' | '||'): Sql {
  if (operands.length === 1) return operands[0]
  if (operands.length <= CHAIN_LENGTH) {
    const joined = sql`(${join(operands, ` ${operator} `)})`
    return { ...joined, depth: joined.depth + operands.length - 2 }
  }
  const groups: Sql[] = []
  for (let i = 0; i < operands.length; i += CHAIN_LENGTH) {
    groups.push(chain(operands.slice(i, i + CHAIN_LENGTH), operator))
  }
  return chain(groups, operator)
}

export const all = (...conditions: Sql[]): Sql => chain(conditions, 'AND')
export const not = (condition: Sql): Sql => sql`(NOT ${condition})`
export const isNull = (value: Sql): Sql => sql`(${value} IS NULL)`
export const isNotNull = (value: Sql): Sql => sql`(${value} IS NOT NULL)`
export const onlyIf = (condition: Sql, value: Part): Sql => sql`CASE WHEN ${condition} THEN ${value} END`

/** OR of the conditions that are there. */
export function anyGiven(conditions: readonly (Sql | undefined)[]): Sql | undefined {
  const given = conditions.filter((condition) => condition !== undefined)
  return given.length === 0 ? undefined : chain(given, 'OR')
}

/** The texts around the placeholders, and the getter of each placeholder. */
export function flatten(root: Sql): { strings: string[]; getters: Getter<unknown>[] } {
  const strings: string[] = []
  const getters: Getter<unknown>[] = []
  let text = ''
  const write = (piece: Sql): void => {
    text += piece.strings[0]
    for (const [i, part] of piece.parts.entries()) {
      if (typeof part === 'object') write(part)
      else if (typeof part !== 'function') text += part
      else {
        strings.push(text)
        getters.push(part)
        text = ''
      }
      text += piece.strings[i + 1]
    }
  }
  write(root)
  return { strings: [...strings, text], getters }
}

/** A getter that runs once for each call of `toWhere`. */
export function remembered<Result>(get: Getter<Result>): Getter<Result> {
  return (binding) => {
    binding.computed ??= new Map()
    if (!binding.computed.has(get)) binding.computed.set(get, get(binding))
    return binding.computed.get(get) as Result
  }
}
