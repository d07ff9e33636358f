import { DOCUMENT_SCHEMA, type Document, makeDocuments, makeRequests, type Request } from '../data/documents.ts'
import { collectGarbage, medianNanoseconds } from '../harness/measure.ts'
import { figure, outcomeTable, targetTable, verdict } from '../harness/report.ts'
import { expectAnswer, type Grid, mapValues, type Suite, type Trial } from '../harness/suite.ts'
import { loadScheelite, WITH_SCHEMA, WITHOUT_SCHEMA } from '../scheelite.ts'

const [CEL, BY_HAND, COMPILED] = ['cel-js', 'by hand', 'compile']
const [BOUND_ONCE, BOUND_EACH_TIME] = ['bound once', 'bound for each pass']

interface Rule {
  sql: string
  cel: string
  /** Any of these MongoDB conditions admits a document. */
  mongo(request: Request): object[]
  byHand(request: Request, document: Document): boolean
}

const RULES: Record<string, Rule> = {
  'owner or 1 to 5 teams': {
    sql: 'owner_id = :user OR team IN (:teams)',
    cel: 'owner_id == user || team in teams',
    mongo: ({ user, teams }) => [{ owner_id: user }, { team: { $in: teams } }],
    byHand: ({ user, teams }, { owner_id, team }) => owner_id === user || teams.includes(team),
  },
  'tenant, level and 1 to 12 projects': {
    sql: 'tenant = :tenant AND level <= :clearance AND project IN (:projects)',
    cel: 'own_tenant == tenant && level <= clearance && project in projects',
    mongo: ({ tenant, clearance, projects }) => [{ tenant, level: { $lte: clearance }, project: { $in: projects } }],
    byHand: ({ tenant, clearance, projects }, document) =>
      document.tenant === tenant && document.level <= clearance && projects.includes(document.project),
  },
  'owner or folder': {
    sql: 'owner_id = :user OR startswith(path, :folder)',
    cel: 'owner_id == user || path.startsWith(folder)',
    mongo: ({ user, folder }) => [{ owner_id: user }, { path: { $regex: `^${folder}` } }],
    byHand: ({ user, folder }, { owner_id, path }) => owner_id === user || path.startsWith(folder),
  },
  '50 teams': {
    sql: 'team IN (:manyTeams)',
    cel: 'team in manyTeams',
    mongo: ({ manyTeams }) => [{ team: { $in: manyTeams } }],
    byHand: ({ manyTeams }, { team }) => manyTeams.includes(team),
  },
}

/** Each takes a request's values anew, and then looks at one document or several. */
interface Contender {
  test(request: Request, document: Document): boolean
  filter(request: Request, documents: Document[]): Document[]
}

function fromPredicate(predicateFor: (request: Request) => (document: Document) => boolean): Contender {
  return {
    test: (request, document) => predicateFor(request)(document),
    filter: (request, documents) => documents.filter(predicateFor(request)),
  }
}

async function scheelite({ sql }: Rule, schema?: string): Promise<Contender> {
  const { bind } = (await loadScheelite()).prepare(sql, { schema })
  return {
    test: (request, document) => bind(request).test(document),
    filter: (request, documents) => bind(request).filter(documents),
  }
}

/** Its fastest form: variables of declared types, in one flat context that is filled again for each document. */
async function cel(rule: Rule): Promise<Contender> {
  const { Environment } = await import('@marcbachmann/cel-js')
  const environment = new Environment()
  const variables = {
    double: 'owner_id level project user clearance',
    string: 'team own_tenant path tenant folder',
    'list<string>': 'teams manyTeams',
    'list<double>': 'projects',
  }
  for (const [type, names] of Object.entries(variables)) {
    for (const name of names.split(' ')) environment.registerVariable(name, type)
  }
  const evaluate = environment.parse(rule.cel)
  return fromPredicate(({ user, teams, manyTeams, tenant, clearance, projects, folder }) => {
    const context = {
      user,
      teams,
      manyTeams,
      tenant,
      clearance,
      projects,
      folder,
      owner_id: 0,
      team: '',
      own_tenant: '',
      level: 0,
      project: 0,
      path: '',
    }
    return (each) => {
      context.owner_id = each.owner_id
      context.team = each.team
      context.own_tenant = each.tenant
      context.level = each.level
      context.project = each.project
      context.path = each.path
      return evaluate(context)
    }
  })
}

const CONTENDERS: Record<string, (rule: Rule) => Promise<Contender>> = {
  [WITH_SCHEMA]: (rule) => scheelite(rule, DOCUMENT_SCHEMA),
  [WITHOUT_SCHEMA]: (rule) => scheelite(rule),
  [CEL]: cel,
  async sift({ mongo }) {
    const { default: module } = await import('sift')
    return fromPredicate((request) => {
      const conditions = mongo(request)
      const matches = module.default(conditions.length === 1 ? conditions[0] : { $or: conditions })
      return (document) => matches(document)
    })
  },
  async CASL({ mongo }) {
    const { createMongoAbility } = await import('@casl/ability')
    const options = { detectSubjectType: () => 'Document' }
    return fromPredicate((request) => {
      const rules = mongo(request).map((conditions) => ({ action: 'read', subject: 'Document', conditions }))
      const ability = createMongoAbility(rules, options)
      return (document) => ability.can('read', document)
    })
  },
  [BY_HAND]: async ({ byHand }) => ({
    test: byHand,
    filter: (request, documents) => documents.filter((document) => byHand(request, document)),
  }),
}

const REQUESTS = 500

/** Nanoseconds for a request that looks at so many documents. */
function perRequest(rule: Rule, rows: number): Record<string, Trial> {
  return mapValues(CONTENDERS, (build) => async () => {
    const contender = await build(rule)
    const [requests, documents] = [makeRequests(REQUESTS), makeDocuments(REQUESTS * rows)]
    const pages = requests.map((_, i) => documents.slice(i * rows, (i + 1) * rows))
    const serveAll = (): number => {
      let admitted = 0
      for (let i = 0; i < REQUESTS; i++) {
        admitted +=
          rows === 1
            ? Number(contender.test(requests[i], documents[i]))
            : contender.filter(requests[i], pages[i]).length
      }
      return admitted
    }
    const expected = documents.filter((document, i) => rule.byHand(requests[Math.floor(i / rows)], document))
    expectAnswer(serveAll(), expected.length)
    collectGarbage()
    return { value: medianNanoseconds(serveAll, { warmupMs: 400 }) / REQUESTS }
  })
}

/** Nanoseconds for each of 200,000 rows, under a few requests in turn. */
function perRow(rule: Rule): Record<string, Trial> {
  const options = { schema: DOCUMENT_SCHEMA }
  const filters: Record<
    string,
    (api: Awaited<ReturnType<typeof loadScheelite>>) => (request: Request) => (rows: Document[]) => Document[]
  > = {
    [COMPILED]: (api) => (params) => api.compile(rule.sql, { ...options, params: { ...params } }).filter,
    [BOUND_ONCE]: (api) => {
      const { bind } = api.prepare(rule.sql, options)
      return (params) => bind(params).filter
    },
    [BOUND_EACH_TIME]: (api) => {
      const { bind } = api.prepare(rule.sql, options)
      return (params) => (rows) => bind(params).filter(rows)
    },
  }
  return mapValues(filters, (build) => async () => {
    const [requests, documents] = [makeRequests(4), makeDocuments(200_000)]
    const each = requests.map(build(await loadScheelite()))
    const serveAll = (): number => each.reduce((sum, filter) => sum + filter(documents).length, 0)
    expectAnswer(serveAll(), requests.flatMap((request) => documents.filter((row) => rule.byHand(request, row))).length)
    collectGarbage()
    return { value: medianNanoseconds(serveAll, { warmupMs: 600 }) / requests.length / documents.length }
  })
}

const SIZES = {
  '1 row': (rule: Rule) => perRequest(rule, 1),
  '50 rows': (rule: Rule) => perRequest(rule, 50),
  '200,000 rows': perRow,
}

export const parameters: Suite = {
  trials: Object.fromEntries(
    Object.entries(SIZES).flatMap(([size, trials]) =>
      Object.entries(RULES).map(([name, rule]) => [`${size}: ${name}`, trials(rule)]),
    ),
  ),
  report(outcomes) {
    const ofSize = (size: string): Grid<(typeof outcomes)[string][string]> =>
      Object.fromEntries(Object.entries(outcomes).filter(([workload]) => workload.startsWith(`${size}:`)))
    const quotient = (size: string, rule: string, above: string, below: string): number =>
      figure(outcomes[`${size}: ${rule}`]?.[above]) / figure(outcomes[`${size}: ${rule}`]?.[below])
    return [
      'Access rules whose values change with each request.',
      outcomeTable('median ns per request', { ...ofSize('1 row'), ...ofSize('50 rows') }),
      outcomeTable('median ns per row', ofSize('200,000 rows')),
      targetTable(
        [
          'rule',
          'speed over cel-js, 1 row (1x)',
          '50 rows (8x)',
          `time over compile, ${BOUND_ONCE} (1.2x)`,
          BOUND_EACH_TIME,
        ],
        Object.keys(RULES).map((rule) => [
          rule,
          verdict(quotient('1 row', rule, CEL, WITH_SCHEMA), { atLeast: 1 }),
          verdict(quotient('50 rows', rule, CEL, WITH_SCHEMA), { atLeast: 8 }),
          ...[BOUND_ONCE, BOUND_EACH_TIME].map((bound) =>
            verdict(quotient('200,000 rows', rule, bound, COMPILED), { atMost: 1.2 }),
          ),
        ]),
      ),
    ]
  },
}
