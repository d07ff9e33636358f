import { loadFlights } from '../data/flights.ts'
import { seeded, sequence, viaJson } from '../data/random.ts'

export const EVENT_COUNT = 10_000

/** A place in an event. Code by hand reads it through `of`, which V8 inlines. */
export interface Field<Value> {
  path: string
  of(event: never): Value
}

/** A number, with the span from which rules take their bounds. */
export interface Measure extends Field<number> {
  min: number
  max: number
}

/** A kind of event, by the parts that its fields play in the rules. */
export interface Stream {
  schema: string
  events(): object[]
  owner: Field<string>
  kind: Field<string>
  level: Measure
  size: Measure
  /** Rules ask for a prefix of this length. */
  text: Field<string> & { prefixLength: number }
  tags?: Field<string[]>
}

interface Flight {
  date: string
  delay: number
  distance: number
  origin: string
  destination: string
}

const flights: Stream = {
  schema: 'date STRING, delay INT, distance INT, origin STRING, destination STRING',
  events: () => viaJson(loadFlights('plain').filter((_, i, all) => i % (all.length / EVENT_COUNT) === 0)),
  owner: { path: 'origin', of: (flight: Flight) => flight.origin },
  kind: { path: 'destination', of: (flight: Flight) => flight.destination },
  level: { path: 'delay', of: (flight: Flight) => flight.delay, min: 0, max: 180 },
  size: { path: 'distance', of: (flight: Flight) => flight.distance, min: 50, max: 2800 },
  text: { path: 'date', of: (flight: Flight) => flight.date, prefixLength: '2001-01-01T00'.length },
}

const WORDS = ['orders', 'users', 'carts', 'items', 'search', 'login', 'billing', 'reports', 'files', 'teams']
const VERBS = ['created', 'updated', 'deleted', 'viewed']

/** A made-up request log, in which a few accounts are busy and most requests are quick. */
function requestAt(i: number) {
  const random = seeded(100 + i)
  const word = (): string => WORDS[random(WORDS.length)]
  return {
    id: i,
    type: `${word()}.${VERBS[random(VERBS.length)]}`,
    account: { id: `acct-${random(1 + random(2000))}`, region: ['eu', 'us', 'ap'][random(3)] },
    detail: {
      path: `/v1/${100 + random(400)}/${word()}`,
      status: random(20) === 0 ? 500 : 200,
      timing: { millis: random(1 + random(2000)) },
      bytes: random(100_000),
      tags: sequence(random(4), () => `tag-${random(300)}`),
    },
  }
}

type Request = ReturnType<typeof requestAt>

const nested: Stream = {
  schema: `type STRING, account STRUCT<id: STRING, region: STRING>,
    detail STRUCT<path: STRING, status: INT, timing: STRUCT<millis: INT>, bytes: INT, tags: ARRAY<STRING>>`,
  events: () => viaJson(sequence(EVENT_COUNT, requestAt)),
  owner: { path: 'account.id', of: (event: Request) => event.account.id },
  kind: { path: 'type', of: (event: Request) => event.type },
  level: { path: 'detail.timing.millis', of: (event: Request) => event.detail.timing.millis, min: 0, max: 2000 },
  size: { path: 'detail.bytes', of: (event: Request) => event.detail.bytes, min: 0, max: 100_000 },
  text: { path: 'detail.path', of: (event: Request) => event.detail.path, prefixLength: '/v1/100/'.length },
  tags: { path: 'detail.tags', of: (event: Request) => event.detail.tags },
}

export const STREAMS = { flights, nested }
