// A server that compiles each visitor's filter, and sends the page a module of a few kilobytes in place of the compiler.
//
//   npx tsx examples/filter-server.ts
//   open http://127.0.0.1:8080/
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { gzipSync } from 'node:zlib'
import { toModule } from '../src/build.ts'
import { ExpressionError } from '../src/index.ts'

const SCHEMA = 'origin STRING, delay INT, distance INT'

const PAGE = `<!doctype html>
<meta charset="utf-8">
<title>Flights</title>
<form><input name="where" size="60" value="origin IN ('SFO', 'LAX') AND delay > 15"> <button>Filter</button></form>
<pre></pre>
<script type="module" src="page.js"></script>`

const SCRIPT = `
const flights = [
  { origin: 'SFO', delay: 40, distance: 2586 },
  { origin: 'SFO', delay: null, distance: 337 },
  { origin: 'LAX', delay: 5, distance: 2475 },
  { origin: 'JFK', delay: 90, distance: 187 },
]

async function matching(where) {
  const url = './filter.js?' + new URLSearchParams({ where })
  // A failed import does not say why, so the page asks again to read the reason.
  const { filter } = await import(url).catch(async () => {
    throw new Error(await (await fetch(url)).text())
  })
  if (!filter) throw new Error('Write values in place of the parameters.')
  return filter(flights).map((flight) => JSON.stringify(flight)).join('\\n')
}

document.forms[0].addEventListener('submit', async (event) => {
  event.preventDefault()
  document.querySelector('pre').textContent = await matching(event.target.where.value).catch(({ message }) => message)
})`

function answerTo({ pathname, searchParams }: URL): [status: number, type: string, body: string] {
  if (pathname === '/') return [200, 'text/html', PAGE]
  if (pathname === '/page.js') return [200, 'text/javascript', SCRIPT]
  if (pathname !== '/filter.js') return [404, 'text/plain', 'Not found']
  try {
    // `untrusted` bounds the work here, and in the module.
    const { code } = toModule(searchParams.get('where') ?? '', { schema: SCHEMA, untrusted: true })
    return [200, 'text/javascript', code]
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error
    return [400, 'text/plain', error.message]
  }
}

function serve({ url = '/', headers }: IncomingMessage, response: ServerResponse): void {
  const [status, type, body] = answerTo(new URL(`http://localhost/${url.slice(1)}`))
  const takesGzip = /\bgzip\b/.test(String(headers['accept-encoding']))
  response.writeHead(status, {
    'content-type': `${type}; charset=utf-8`,
    // A module generates no code, so the page needs no `unsafe-eval`.
    'content-security-policy': "default-src 'self'",
    ...(takesGzip && { 'content-encoding': 'gzip' }),
  })
  response.end(takesGzip ? gzipSync(body) : body)
}

const server = createServer(serve).listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
})
