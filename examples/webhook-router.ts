// A webhook router whose tenants write their own rules. The rules are kept in a file, and survive a restart.
//
//   npx tsx examples/webhook-router.ts
//   curl -X POST http://127.0.0.1:8080/tenants/acme/check -d '{"filter": "action = NULL"}'
//   curl -X PUT http://127.0.0.1:8080/tenants/acme/rules/big -d '{"filter": "total > :least", "params": {"least": 100}}'
//   curl http://127.0.0.1:8080/events -d '{"total": 250}'
//   curl http://127.0.0.1:8080/tenants/acme/inbox
//   curl -X DELETE http://127.0.0.1:8080/tenants/acme/rules/big
//
// Every tenant may subscribe to every event. A match goes to the tenant's inbox: nothing is sent anywhere. A real
// service takes the tenant from a verified token, and not from the path.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { RE2JS } from 're2js'
import { check, ExpressionError, type Options, ruleSet } from '../src/index.ts'

interface Rule {
  filter: string
  params?: Options['params']
  timeZone?: string | undefined
  /** Why the rule is switched off. Saving it again switches it on. */
  suspended?: string
}

type Reply = [status: number, body: unknown]

const FILE = process.env.RULES_FILE ?? join(tmpdir(), 'webhook-rules.json')
const MOST_BODY_BYTES = 1_000_000
// Each rule has a budget of its own, but only the service can bound how many rules there are.
const MOST_RULES_A_TENANT = 100
const INBOX_LENGTH = 100

const options = { untrusted: true, lenient: true, regexEngine: RE2JS }

/** By id, which is `tenant/name`. */
const saved = new Map<string, Rule>(existsSync(FILE) ? JSON.parse(readFileSync(FILE, 'utf8')) : [])
const inboxes = new Map<string, object[]>()
const router = ruleSet<string>([], { ...options, onError })

function onError(error: ExpressionError, id: string): void {
  deliver(id, { error: error.reason })
  // The other rules have their answers, but every event would wait for this one again.
  if (error.code === 'LIMIT_EXCEEDED') suspend(id, error)
}

function suspend(id: string, { reason }: ExpressionError): void {
  router.delete(id)
  saved.set(id, { ...(saved.get(id) as Rule), suspended: reason })
  persist()
}

function persist(): void {
  // A crash while writing must not lose the old file.
  writeFileSync(`${FILE}.new`, JSON.stringify([...saved]))
  renameSync(`${FILE}.new`, FILE)
}

function deliver(id: string, item: object): void {
  const [tenant, rule] = id.split('/')
  inboxes.set(tenant, [...(inboxes.get(tenant) ?? []), { rule, ...item }].slice(-INBOX_LENGTH))
}

function rulesOf(tenant: string): Record<string, Rule> {
  const own = [...saved].filter(([id]) => id.startsWith(`${tenant}/`))
  return Object.fromEntries(own.map(([id, rule]) => [id.slice(tenant.length + 1), rule]))
}

function save(tenant: string, id: string, { filter, params, timeZone }: Rule): Reply {
  if (!saved.has(id) && Object.keys(rulesOf(tenant)).length >= MOST_RULES_A_TENANT) {
    return [409, { error: `A tenant has at most ${MOST_RULES_A_TENANT} rules.` }]
  }
  // An object could nest too deeply to be written to the file.
  if (
    Object.values(params ?? {})
      .flat()
      .some((value) => value instanceof Object)
  ) {
    return [400, { error: 'A parameter is a plain value, or an array of them.' }]
  }
  // This throws for a bad rule, and the old one stays.
  router.set(id, filter, { params, timeZone })
  saved.set(id, { filter, params, timeZone })
  persist()
  return [200, saved.get(id)]
}

function remove(id: string): Reply {
  if (!saved.delete(id)) return [404, { error: 'There is no such rule.' }]
  router.delete(id)
  persist()
  return [200, {}]
}

function publish(event: object): Reply {
  const ids = router.match(event)
  for (const id of ids) deliver(id, { event })
  return [200, { delivered: ids.length }]
}

class BadRequest extends Error {}

async function bodyOf(request: IncomingMessage): Promise<Rule> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of request) {
    size += chunk.length
    if (size <= MOST_BODY_BYTES) chunks.push(chunk)
  }
  if (size > MOST_BODY_BYTES) throw new BadRequest(`The body has over ${MOST_BODY_BYTES} bytes.`)
  const body = JSON.parse(Buffer.concat(chunks).toString())
  if (body === null || typeof body !== 'object' || Array.isArray(body)) throw new BadRequest('The body is no object.')
  return body
}

async function replyTo(request: IncomingMessage): Promise<Reply> {
  const [, tenant, resource, name] = request.url?.match(/^\/tenants\/([\w-]+)\/(\w+)(?:\/([\w-]+))?$/) ?? []
  const id = `${tenant}/${name}`
  switch (`${request.method} ${resource ?? request.url}${name ? '/name' : ''}`) {
    case 'POST /events':
      return publish(await bodyOf(request))
    case 'POST check': {
      const { filter, params, timeZone } = await bodyOf(request)
      return [200, check(filter, { ...options, params, timeZone }).problems]
    }
    case 'GET rules':
      return [200, rulesOf(tenant)]
    case 'PUT rules/name':
      return save(tenant, id, await bodyOf(request))
    case 'DELETE rules/name':
      return remove(id)
    case 'GET inbox':
      return [200, inboxes.get(tenant) ?? []]
    default:
      return [404, { error: 'There is no such path.' }]
  }
}

function replyFor(error: unknown): Reply {
  if (error instanceof ExpressionError) return [400, { error: error.reason, position: error.position }]
  if (error instanceof BadRequest || error instanceof SyntaxError) return [400, { error: error.message }]
  console.error(error)
  return [500, { error: 'Something went wrong.' }]
}

for (const [id, { filter, params, timeZone, suspended }] of saved) {
  try {
    if (suspended === undefined) router.set(id, filter, { params, timeZone })
  } catch (error) {
    // The limits may be lower than when it was saved. One such rule must not keep the service from starting.
    if (!(error instanceof ExpressionError)) throw error
    suspend(id, error)
  }
}

const server = createServer(async (request, response) => {
  const send = ([status, body]: Reply): void => {
    const text = JSON.stringify(body)
    response.writeHead(status, { 'content-type': 'application/json' }).end(text)
  }
  try {
    send(await replyTo(request))
  } catch (error) {
    send(replyFor(error))
  }
}).listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}/, with the rules in ${FILE}`)
})
