// A small HTTP service with one access rule. It guards each document in memory, and lists them as a WHERE clause.
//
//   npx tsx examples/access-service.ts
//   curl -H 'x-user: 7' -H 'x-teams: red,blue' http://127.0.0.1:8080/
//   curl -H 'x-user: 7' -H 'x-teams: red,blue' http://127.0.0.1:8080/4
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import initSqlJs from 'sql.js'
import { ExpressionError, prepare } from '../src/index.ts'
import { toWhere } from '../src/where.ts'

const database = new (await initSqlJs()).Database()
database.run(`
  CREATE TABLE documents (id INTEGER PRIMARY KEY, title TEXT, owner_id INTEGER, team TEXT, is_public BOOLEAN);
  INSERT INTO documents VALUES
    (1, 'Roadmap', 7, 'green', 0), (2, 'Budget', 8, 'red', 0), (3, 'Handbook', 8, NULL, 1), (4, 'Salaries', 9, NULL, 0)`)

function query(text: string, values: unknown[]): Record<string, unknown>[] {
  const statement = database.prepare(text, values)
  const rows = []
  while (statement.step()) rows.push(statement.getAsObject())
  statement.free()
  return rows
}

// The code and the clause are made once. A request only binds its values.
const rule = prepare('is_public OR owner_id = :user OR team IN (:teams)', {
  schema: 'owner_id BIGINT, team STRING, is_public BOOLEAN',
})

function answer({ headers, url = '/' }: IncomingMessage): [status: number, body: unknown] {
  // A real service takes these from a verified token. A visitor's user is NULL, which equals no owner.
  const mayRead = rule.bind({ user: headers['x-user'] ?? null, teams: headers['x-teams']?.toString().split(',') ?? [] })
  if (url === '/') {
    const { text, values } = toWhere(mayRead, { dialect: 'sqlite' })
    return [200, query(`SELECT title FROM documents WHERE ${text} ORDER BY id`, values).map(({ title }) => title)]
  }
  const [document] = query('SELECT * FROM documents WHERE id = ?', [url.slice(1)])
  return document && mayRead.test(document) ? [200, document] : [404, { error: 'There is no such document.' }]
}

function serve(request: IncomingMessage, response: ServerResponse): void {
  const send = (status: number, body: unknown) =>
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body))
  try {
    send(...answer(request))
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error
    send(400, { error: error.reason })
  }
}

const server = createServer(serve).listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
})
