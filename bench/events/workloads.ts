import { loadEvents, loadMixedEvents, vocabulary, type WebEvent, words } from '../data/events.ts'
import { sequence, viaJson } from '../data/random.ts'

export type Test = (event: WebEvent) => boolean

export interface Task {
  readonly sql: string
  /** The code that anyone would write. */
  readonly plain: Test
  /** What the answers are checked against, where `plain` is too slow for that. */
  readonly reference?: Test
}

export interface Workload {
  task(): Task
  load(): WebEvent[]
  /** The least speed over the plain code. */
  readonly target: number
}

const workload = (target: number, task: () => Task, load = loadEvents): Workload => ({ target, task, load })

const JUNE = Date.parse('2024-06-01')
const NOON = Date.parse('2024-06-01T12:00:00Z')
const ROUTE = /\/api\/v\d+\/[a-m]\w+\/\d+/

/** Fifty of the words occur in URLs and the others in none, so that as many rows match a long list as a short one. */
function listedWords(count: number): string[] {
  const used = vocabulary()
  const piecesOf = (word: string): string[] =>
    sequence(word.length, (from) => from).flatMap((from) =>
      sequence(word.length - from, (more) => word.slice(from, from + more + 1)),
    )
  const occurring = new Set([...used, 'static'].flatMap(piecesOf))
  const others = words(2 * count, 2).filter((word) => !occurring.has(word))
  return viaJson([...used.slice(0, 50), ...others.slice(0, count - 50)])
}

/** A check that shares nothing with either contender: it looks up each piece of the text that may be a pattern. */
function byPieces(texts: string[], startsOf: (url: string, length: number) => number[]): Test {
  const listed = new Set(texts)
  const lengths = [...new Set(texts.map(({ length }) => length))]
  return ({ url }) =>
    lengths.some((length) => startsOf(url, length).some((start) => listed.has(url.slice(start, start + length))))
}

function byRegExp(before: string, texts: string[], after: string): Test {
  const pattern = new RegExp(`${before}(?:${texts.map((text) => text.replaceAll('.', '\\.')).join('|')})${after}`)
  return ({ url }) => pattern.test(url)
}

const likeAny = (patterns: string[]): string => `url LIKE ANY (${patterns.map((pattern) => `'${pattern}'`)})`

function substrings(count: number, toSql = (texts: string[]) => likeAny(texts.map((text) => `%${text}%`))): Workload {
  return workload(2, () => {
    const texts = listedWords(count)
    const reference = byPieces(texts, (url, length) => sequence(Math.max(0, url.length - length + 1), (i) => i))
    return { sql: toSql(texts), plain: byRegExp('', texts, ''), reference }
  })
}

function prefixes(count: number): Workload {
  return workload(2, () => {
    const texts = listedWords(count).map((text) => `https://${text}.example/`)
    const sql = likeAny(texts.map((text) => `${text}%`))
    return { sql, plain: byRegExp('^', texts, ''), reference: byPieces(texts, () => [0]) }
  })
}

function suffixes(count: number): Workload {
  return workload(2, () => {
    const texts = listedWords(count).map((text) => `=${text}`)
    const reference = byPieces(texts, (url, length) => [url.length - length])
    return { sql: likeAny(texts.map((text) => `%${text}`)), plain: byRegExp('', texts, '$'), reference }
  })
}

export const workloads: Record<string, Workload> = {
  'timestamp text, compared': workload(2.5, () => ({
    sql: "ts >= TIMESTAMP '2024-06-01 12:00:00'",
    plain: ({ ts }) => Date.parse(ts) >= NOON,
  })),
  'timestamp text, beside text': workload(2.5, () => ({
    sql: "ts >= '2024-06-01T12:00:00Z'",
    plain: ({ ts }) => Date.parse(ts) >= NOON,
  })),
  'timestamp text, beside a date': workload(2.5, () => ({
    sql: "ts >= '2024-06-01'",
    plain: ({ ts }) => Date.parse(ts) >= JUNE,
  })),
  'timestamp text, hour and year': workload(2.5, () => ({
    sql: 'hour(ts) < 12 AND year(ts) = 2024',
    plain({ ts }) {
      const date = new Date(Date.parse(ts))
      return date.getUTCHours() < 12 && date.getUTCFullYear() === 2024
    },
  })),
  'decimal text, compared': workload(1, () => ({
    sql: 'price > 399.99',
    plain: ({ price }) => Number(price) > 399.99,
  })),
  '100 numerals as text': workload(1, () => {
    const zips = new Set(viaJson(sequence(100, (i) => String(10_000 + 19 * i))))
    return { sql: `zip IN (${[...zips].map((zip) => `'${zip}'`)})`, plain: ({ zip }) => zips.has(zip) }
  }),
  '150 substrings': substrings(150),
  '150 substrings, as ORs of contains': substrings(150, (texts) =>
    texts.map((text) => `contains(url, '${text}')`).join(' OR '),
  ),
  '1,500 substrings': substrings(1500),
  '100,000 substrings': substrings(100_000),
  '150 prefixes': prefixes(150),
  '1,500 prefixes': prefixes(1500),
  '100,000 prefixes': prefixes(100_000),
  '150 suffixes': suffixes(150),
  '1,500 suffixes': suffixes(1500),
  '100,000 suffixes': suffixes(100_000),
  'a costly term first': workload(0.8, () => ({
    sql: `url RLIKE r'${ROUTE.source}' AND code = 503`,
    plain: ({ url, code }) => code === 503 && ROUTE.test(url),
  })),
  '256 shapes': workload(
    0.77,
    () => ({ sql: "code >= 400 AND method = 'POST'", plain: (event) => event.code >= 400 && event.method === 'POST' }),
    loadMixedEvents,
  ),
  '256 shapes, a key missing in half': workload(
    0.77,
    () => ({ sql: 'retries > 2', plain: ({ retries }) => retries !== undefined && retries > 2 }),
    loadMixedEvents,
  ),
}
