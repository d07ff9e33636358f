// Two columns of 500,000 row objects against as many. Each figure includes compiling, and building the index.
import { scramble, seeded, sequence, uuid, viaJson } from '../data/random.ts'
import { collectGarbage, medianNanoseconds } from '../harness/measure.ts'
import { expectAnswer, type Grid, type Trial } from '../harness/suite.ts'
import { loadScheelite, WITH_SCHEMA, WITHOUT_SCHEMA } from '../scheelite.ts'

export const BY_HAND = 'Map of Sets'
export const REGIONS = ['eu-west', 'eu-north', 'us-east', 'us-west', 'ap-south', 'ap-east', 'sa-east', 'af-south']
const COUNT = 500_000

interface Account {
  id: number | string
  region: string
}

type IdType = 'INT' | 'STRING'
type Workload = readonly [sql: string, keepsMatches: boolean, idType: IdType]

const WORKLOADS: Record<string, Workload> = {
  'rows: IN': ['(id, region) IN (SELECT id, region FROM t)', true, 'INT'],
  'rows: NOT IN': ['(id, region) NOT IN (SELECT id, region FROM t)', false, 'INT'],
  'rows: NOT EXISTS': ['NOT EXISTS (SELECT 1 FROM t WHERE t.id = r.id AND t.region = r.region)', false, 'INT'],
  'rows: NOT IN, with UUIDs': ['(id, region) NOT IN (SELECT id, region FROM t)', false, 'STRING'],
  'rows: NOT IN a parameter': ['(id, region) NOT IN (:keys)', false, 'INT'],
}

/** Two such tables share about two pairs in five. */
function accounts(seed: number, idType: IdType): Account[] {
  const random = seeded(seed)
  const idOf = idType === 'INT' ? (index: number) => scramble(index) >>> 1 : uuid
  return viaJson(sequence(COUNT, () => ({ id: idOf(random(COUNT / 4)), region: REGIONS[random(REGIONS.length)] })))
}

/** The column with few values is the outer key, which is the faster way round. */
function byHand(rows: Account[], table: Account[], keepsMatches: boolean): Account[] {
  const idsByRegion = new Map<string, Set<Account['id']>>()
  for (const { id, region } of table) {
    const ids = idsByRegion.get(region)
    if (ids) ids.add(id)
    else idsByRegion.set(region, new Set([id]))
  }
  return rows.filter(({ id, region }) => (idsByRegion.get(region)?.has(id) ?? false) === keepsMatches)
}

function trial([sql, keepsMatches, idType]: Workload, contender: string): Trial {
  return async () => {
    const [rows, table] = [accounts(1, idType), accounts(2, idType)]
    let run = (): Account[] => byHand(rows, table, keepsMatches)
    const { length } = run()
    if (contender !== BY_HAND) {
      const { compile } = await loadScheelite()
      const schema = contender === WITH_SCHEMA ? `id ${idType}, region STRING` : undefined
      const data = sql.includes(':keys')
        ? { params: { keys: table.map(({ id, region }) => [id, region]) } }
        : { tables: { t: { schema, rows: table } } }
      run = () => compile(sql, { schema, alias: 'r', ...data }).filter(rows)
    }
    expectAnswer(run().length, length)
    collectGarbage()
    return { value: medianNanoseconds(run, { minimumSamples: 9 }) / 1e6, selectivity: length / COUNT }
  }
}

export const rowTrials: Grid<Trial> = Object.fromEntries(
  Object.entries(WORKLOADS).map(([name, workload]) => [
    name,
    Object.fromEntries([WITH_SCHEMA, WITHOUT_SCHEMA, BY_HAND].map((each) => [each, trial(workload, each)])),
  ]),
)
