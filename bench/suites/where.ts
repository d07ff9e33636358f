import { DOCUMENT_SCHEMA, makeDocuments, makeRequests, type Request } from '../data/documents.ts'
import { medianNanoseconds } from '../harness/measure.ts'
import { outcomeTable } from '../harness/report.ts'
import { expectAnswer, mapValues, type Suite, type Trial } from '../harness/suite.ts'
import { built, loadScheelite } from '../scheelite.ts'

interface Rule {
  sql: string
  /** Any of these MongoDB conditions admits a document. */
  mongo(request: Request): object[]
}

const RULES: Record<string, Rule> = {
  'owner or 1 to 5 teams': {
    sql: 'owner_id = :user OR team IN (:teams)',
    mongo: ({ user, teams }) => [{ owner_id: user }, { team: { $in: teams } }],
  },
  'tenant, level and 1 to 12 projects': {
    sql: 'tenant = :tenant AND level <= :clearance AND project IN (:projects)',
    mongo: ({ tenant, clearance, projects }) => [{ tenant, level: { $lte: clearance }, project: { $in: projects } }],
  },
  '50 teams': {
    sql: 'team IN (:manyTeams)',
    mongo: ({ manyTeams }) => [{ team: { $in: manyTeams } }],
  },
}

type DialectName = 'postgres' | 'sqlite'

/** From a request's values to the text and the values of a WHERE clause. */
type Translate = (request: Request) => { text: string; values: unknown[] }

const CONTENDERS: Record<string, (rule: Rule, dialect: DialectName) => Promise<Translate>> = {
  async Scheelite({ sql }, dialect) {
    const { toWhere }: typeof import('../../dist/where.js') = await import(built('node/where.js'))
    const { bind } = (await loadScheelite()).prepare(sql, { schema: DOCUMENT_SCHEMA })
    return (request) => toWhere(bind(request), { dialect })
  },

  async 'CASL with @ucast/sql'({ mongo }, dialect) {
    const { createMongoAbility } = await import('@casl/ability')
    const { rulesToAST } = await import('@casl/ability/extra')
    // Its `exports` hide its types.
    const { allInterpreters, createSqlInterpreter, pg, sqlite } = await import('@ucast/sql' as string)
    const interpret = createSqlInterpreter(allInterpreters)
    const options = { ...(dialect === 'postgres' ? pg : sqlite), joinRelation: () => false }
    return (request) => {
      const rules = mongo(request).map((conditions) => ({ action: 'read', subject: 'Document', conditions }))
      const [text, values] = interpret(rulesToAST(createMongoAbility(rules), 'read', 'Document'), options)
      return { text, values }
    }
  },
}

/** Runs the clauses of a few requests in SQLite or PGlite, and compares their counts with the rule's own. */
async function checkAnswers(
  { sql }: Rule,
  dialect: DialectName,
  translate: Translate,
  requests: Request[],
): Promise<void> {
  const documents = makeDocuments(500)
  const rows = documents.map((document) => `(${Object.values(document).map((value) => `'${value}'`)})`)
  const setUp = `CREATE TABLE documents (${DOCUMENT_SCHEMA.replaceAll('STRING', 'TEXT')}); INSERT INTO documents VALUES ${rows}`
  const [sqlJs, pglite] = ['sql.js', '@electric-sql/pglite']
  const database =
    dialect === 'sqlite' ? new (await (await import(sqlJs)).default()).Database() : new (await import(pglite)).PGlite()
  await database.exec(setUp)
  const { bind } = (await loadScheelite()).prepare(sql, { schema: DOCUMENT_SCHEMA })
  for (const request of requests) {
    const { text, values } = translate(request)
    const query = `SELECT count(*) AS n FROM documents WHERE ${text}`
    const count =
      dialect === 'sqlite'
        ? database.exec(query, values)[0].values[0][0]
        : (await database.query(query, values)).rows[0].n
    expectAnswer(Number(count), bind(request).count(documents))
  }
  await database.close()
}

function trials(rule: Rule, dialect: DialectName): Record<string, Trial> {
  return mapValues(CONTENDERS, (build) => async () => {
    const translate = await build(rule, dialect)
    const requests = makeRequests(500)
    const nanoseconds = medianNanoseconds(() => requests.map(translate))
    // After the timing, so that the database's threads and memory play no part in it.
    await checkAnswers(rule, dialect, translate, requests.slice(0, 20))
    return { value: nanoseconds / requests.length / 1000 }
  })
}

export const where: Suite = {
  trials: Object.fromEntries(
    (['postgres', 'sqlite'] as const).flatMap((dialect) =>
      Object.entries(RULES).map(([name, rule]) => [`${dialect}: ${name}`, trials(rule, dialect)]),
    ),
  ),
  report: (outcomes) => [
    "From a request's values to a WHERE clause: `bind` and `toWhere`, or making CASL's ability and translating it.",
    outcomeTable('median µs per request', outcomes),
  ],
}
