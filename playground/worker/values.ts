// A row's values as text, as JSON and as JavaScript.

const MOST_CHARACTERS = 300

export function shorten(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text
}

/** As a decimal and an interval have. */
function hasOwnText(value: object): boolean {
  return !Array.isArray(value) && typeof value.toString === 'function' && value.toString !== Object.prototype.toString
}

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null && !hasOwnText(value)

/** What a cell shows. Without a type, midnight is taken for a date. */
export function textOf(value: unknown, type = 'DATE'): string {
  const text = value instanceof Date ? value.toISOString() : undefined
  if (type === 'TIMESTAMP_NTZ') return (text ?? String(value)).replace(/Z$/, '')
  if (text) return type === 'DATE' ? text.replace('T00:00:00.000Z', '') : text
  if (type === 'FLOAT' && typeof value === 'number') return floatText(value)
  if (value instanceof Uint8Array) return btoa(Array.from(value, (byte) => String.fromCharCode(byte)).join(''))
  return isNested(value) ? jsonOf(value) : String(value)
}

/** The fewest digits that tell a FLOAT from its neighbours. */
function floatText(value: number): string {
  const roundings = [6, 7, 8, 9].map((precision) => Number(value.toPrecision(precision)))
  return String(roundings.find((rounded) => Math.fround(rounded) === value) ?? value)
}

/** Integers and decimals keep all their digits. */
export function jsonOf(value: unknown, type?: string): string {
  if (value === null || value === undefined) return 'null'
  if (Array.isArray(value)) return `[${value.map((item) => jsonOf(item))}]`
  if (isNested(value)) {
    const entries = value instanceof Map ? [...value] : Object.entries(value)
    return `{${entries.map(([key, item]) => `${JSON.stringify(textOf(key))}:${jsonOf(item)}`)}}`
  }
  const text = textOf(value, type)
  return isNumber(value) || typeof value === 'boolean' ? text : JSON.stringify(text)
}

function isNumber(value: unknown): boolean {
  const isDecimal = typeof value === 'object' && value !== null && 'unscaled' in value && hasOwnText(value)
  return isDecimal || typeof value === 'bigint' || Number.isFinite(value)
}

/** An expression for a value that a row may hold in place of this one. */
export function sourceOf(value: unknown): string {
  const list = (items: Iterable<unknown>): string => `[${Array.from(items, sourceOf).join(', ')}]`
  if (typeof value === 'string') return stringSource(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value !== 'object' || value === null) return String(value)
  if (value instanceof Date) return `new Date('${value.toISOString()}')`
  if (value instanceof Uint8Array) return `new Uint8Array(${list(value)})`
  if (value instanceof Map) return `new Map(${list(value)})`
  if (Array.isArray(value)) return list(value)
  if (hasOwnText(value)) return stringSource(String(value))
  return `{ ${Object.entries(value).map(memberSource).join(', ')} }`
}

function memberSource([name, value]: [string, unknown]): string {
  // Only a computed `__proto__` is a property.
  const key = name === '__proto__' ? "['__proto__']" : /^[a-z_]\w*$/i.test(name) ? name : stringSource(name)
  return `${key}: ${sourceOf(value)}`
}

/** It means the same inside a script element. */
function stringSource(text: string): string {
  return JSON.stringify(text).replace(/<(?=[/!])/g, '\\u003c')
}
