// A small HTTP service whose access rule takes each request's own user and teams.
//
//   npx tsx examples/access-service.ts
//   curl -H 'x-user: 7' -H 'x-teams: red,blue' http://127.0.0.1:8080/
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { ExpressionError, prepare } from 'scheelite'

const documents = [
  { title: 'Roadmap', owner_id: 7, team: 'green', is_public: false },
  { title: 'Budget', owner_id: 8, team: 'red', is_public: false },
  { title: 'Handbook', owner_id: 8, team: null, is_public: true },
  { title: 'Salaries', owner_id: 9, team: null, is_public: false },
]

// The code is generated once. A request only binds its values.
const mayRead = prepare('is_public OR owner_id = :user OR team IN (:teams)', {
  schema: 'owner_id BIGINT, team STRING, is_public BOOLEAN',
})

function serve({ headers }: IncomingMessage, response: ServerResponse): void {
  // A real service takes these from a verified token. A visitor's user is NULL, which equals no owner.
  const user = headers['x-user'] ?? null
  const teams = headers['x-teams']?.toString().split(',') ?? []
  response.setHeader('content-type', 'application/json')
  try {
    const readable = mayRead.bind({ user, teams }).filter(documents)
    response.end(JSON.stringify(readable.map(({ title }) => title)))
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error
    response.statusCode = 400
    response.end(JSON.stringify({ error: error.reason }))
  }
}

const server = createServer(serve).listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
})
