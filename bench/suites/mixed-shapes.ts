import { seeded, sequence, viaJson } from '../data/random.ts'
import { timeFilter } from '../harness/filtering.ts'
import { medianNanoseconds } from '../harness/measure.ts'
import { outcomeTable } from '../harness/report.ts'
import { expectAnswer, type Grid, mapValues, type Suite, type Trial } from '../harness/suite.ts'
import { loadScheelite } from '../scheelite.ts'

const ROW_COUNT = 100_000

interface Mix {
  readonly sql: string
  readonly schema?: string
  readonly match: unknown
  readonly other: unknown
  readonly misfit: unknown
}

const customer = { id: 'c1', name: 'Ann' }

const MIXES: Record<string, Mix> = {
  'an object for text': { sql: "x = 'c1'", match: 'c1', other: 'c2', misfit: customer },
  'text for an object': { sql: "x.id = 'c1'", match: customer, other: { id: 'c2', name: 'Bo' }, misfit: 'c1' },
  'a word for a number': { sql: 'x >= 500', match: 503, other: 200, misfit: 'paid' },
  'a word for an INT': { sql: 'x >= 500', schema: 'x INT', match: 503, other: 200, misfit: 'paid' },
  'a number for a date': { sql: "x >= '2024-06-01'", match: '2024-07-01', other: '2024-01-01', misfit: 1_557_933_565 },
}

/** Half of the rows, at random, hold the odd value. */
function filtering({ sql, schema, match, other }: Mix, odd: unknown): Trial {
  return async () => {
    const random = seeded(16)
    const rows = viaJson(sequence(ROW_COUNT, (id) => ({ id, x: [odd, odd, match, other][random(4)] })))
    const { filter } = (await loadScheelite()).compile(sql, { schema, lenient: true })
    return timeFilter<(typeof rows)[number]>(filter, rows, ({ x }) => JSON.stringify(x) === JSON.stringify(match))
  }
}

const users = () =>
  viaJson(
    sequence(500, (id) => ({
      id,
      team: `team-${id % 20}`,
      profile: Object.fromEntries(sequence(30, (i) => [`field${i}`, `value ${i}`])),
      roles: sequence(20, (i) => ({ name: `role-${i}`, scope: 'all' })),
    })),
  )

type User = ReturnType<typeof users>[number]

function binding(sql: string, paramsOf: (user: User) => Record<string, unknown>): Trial {
  return async () => {
    const { bind } = (await loadScheelite()).prepare(sql, { schema: 'owner INT, team STRING' })
    const [requests, row] = [users().map(paramsOf), { owner: 7, team: 'team-3' }]
    const countAllowed = (): number => requests.reduce((count, params) => count + Number(bind(params).test(row)), 0)
    expectAnswer(countAllowed(), 26)
    return { value: medianNanoseconds(countAllowed) / requests.length }
  }
}

const BINDING = 'bind and test'

const trials: Grid<Trial> = {
  ...mapValues(MIXES, (mix) => ({ misfits: filtering(mix, mix.misfit), NULLs: filtering(mix, null) })),
  [BINDING]: {
    'two fields of a user with 72 values': binding('owner = :user.id OR team = :user.team', (user) => ({ user })),
    'two plain parameters': binding('owner = :id OR team = :team', ({ id, team }) => ({ id, team })),
  },
}

export const mixedShapes: Suite = {
  trials,
  report: ({ [BINDING]: bound, ...filtered }) => [
    `Filtering ${ROW_COUNT.toLocaleString('en-US')} rows under \`lenient\`, half of which hold a misfit or else a NULL.`,
    outcomeTable('median ns per row', filtered),
    ...(bound ? [outcomeTable('median ns per request', { [BINDING]: bound })] : []),
  ],
}
