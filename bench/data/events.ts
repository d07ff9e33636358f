import { type Random, seeded, sequence } from './random.ts'

/** A made-up web request. */
export interface WebEvent {
  id: number
  ts: string
  url: string
  method: string
  code: number
  price: string
  zip: string
  /** Only some shapes have it. */
  retries?: number
}

export const EVENT_SCHEMA =
  'id INT, ts TIMESTAMP, url STRING, method STRING, code INT, price DECIMAL(10, 2), zip STRING, retries INT'

export const EVENT_COUNT = 100_000
const FIRST_DAY = Date.UTC(2023, 0, 1)
const OPTIONAL_KEYS = ['retries', 'referrer', 'session', 'region', 'device', 'plan', 'trace', 'agent']

const pick = <Item>(random: Random, choices: readonly Item[]): Item => choices[random(choices.length)]

const [CONSONANTS, VOWELS] = [[...'bcdfghjklmnprstvwz'], [...'aeiou']]

/** Five to twelve letters that can be pronounced. */
function word(random: Random): string {
  const length = 5 + random(8)
  const syllable = (): string => pick(random, CONSONANTS) + pick(random, VOWELS)
  const ending = (): string => pick(random, ['', '', 'n', 'r', 's', 'l', 't'])
  let text = ''
  while (text.length < length) text += syllable() + ending()
  return text.slice(0, length)
}

export function words(count: number, seed: number): string[] {
  const random = seeded(seed)
  const distinct = new Set<string>()
  while (distinct.size < count) distinct.add(word(random))
  return [...distinct]
}

/** URLs are made of these. */
export const vocabulary = (): string[] => words(20_000, 1)

function generate(count: number): WebEvent[] {
  const random = seeded(14)
  const known = vocabulary()
  const name = (): string => pick(random, known)
  return sequence(count, (id) => ({
    id,
    ts: new Date(FIRST_DAY + random(730) * 86_400_000 + random(86_400_000)).toISOString(),
    url: `https://${name()}.example/${pick(random, ['api/v1', 'api/v2', 'static', 'shop'])}/${name()}/${random(1e5)}?from=${name()}`,
    method: pick(random, ['GET', 'GET', 'GET', 'POST', 'PUT']),
    code: random(100) === 0 ? 503 : pick(random, [200, 200, 200, 204, 301, 404]),
    price: (random(50_000) / 100).toFixed(2),
    zip: String(10_000 + random(2000)),
  }))
}

/** Each is parsed from a line of its own, as from a log or a queue. */
const parsed = (events: object[]): WebEvent[] =>
  events.map((event) => JSON.stringify(event)).map((line) => JSON.parse(line))

export const loadEvents = (count = EVENT_COUNT): WebEvent[] => parsed(generate(count))

/** The same with any of eight more keys before the others, which gives 256 shapes. */
export function loadMixedEvents(count = EVENT_COUNT): WebEvent[] {
  const random = seeded(15)
  const extras = (): object =>
    Object.fromEntries(OPTIONAL_KEYS.filter(() => random(2) === 0).map((key) => [key, random(5)]))
  return parsed(generate(count).map((event) => ({ ...extras(), ...event })))
}
