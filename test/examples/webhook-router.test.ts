import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'

async function start(file: string) {
  const env = { ...process.env, PORT: '0', RULES_FILE: file }
  const service = spawn(process.execPath, ['--import', 'tsx', 'examples/webhook-router.ts'], { env })
  onTestFinished(() => void service.kill())
  const [url] = String(await once(service.stdout, 'data')).match(/http:\/\/127\.0\.0\.1:\d+\//)
  const send = async (method: string, path: string, body?: unknown) => {
    const response = await fetch(url + path, { method, body: typeof body === 'string' ? body : JSON.stringify(body) })
    return [response.status, await response.json()]
  }
  return { send, stop: () => service.kill() && once(service, 'exit') }
}

test('tenants keep their rules across a restart, and a hostile one fails alone', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'scheelite-router-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const file = join(folder, 'rules.json')
  const { send, stop } = await start(file)

  const [, problems] = await send('POST', 'tenants/acme/check', { filter: 'action = NULL' })
  expect(problems).toMatchObject([{ code: 'COMPARISON_WITH_NULL' }])
  const big = { filter: "total > :least AND (customer = 'c1' OR customer.id = 'c1')", params: { least: 100 } }
  const night = { filter: "hour(ts) < 6 AND action RLIKE '^ord'", timeZone: 'Asia/Tokyo' }
  const loop = { filter: 'exists(sequence(1, 150), i -> exists(sequence(1, 150), j -> crc32(body) + i + j < 0))' }
  expect(await send('PUT', 'tenants/acme/rules/big', big)).toEqual([200, big])
  expect(await send('PUT', 'tenants/mallory/rules/loop', loop)).toEqual([200, loop])
  expect(await send('PUT', 'tenants/tokyo/rules/night', night)).toEqual([200, night])

  const bomb = { filter: `${"length(repeat('x', 2000000000)) > total AND ".repeat(3000)}TRUE` }
  const nested = `{"filter": "TRUE", "params": {"a": ${'['.repeat(50_000)}${']'.repeat(50_000)}}}`
  const bad = [
    { filter: 'total >' },
    { filter: 5 },
    { ...big, timeZone: 'Mars' },
    bomb,
    nested,
    '{',
    'null',
    ' '.repeat(2e6),
  ]
  for (const body of bad)
    expect(await send('PUT', 'tenants/acme/rules/big', body)).toMatchObject([400, { error: expect.any(String) }])

  const event = { action: 'ordered', total: 250, customer: { id: 'c1' }, ts: '2024-03-01T18:00:00Z' }
  const large = { ...event, body: 'x'.repeat(65_000) }
  expect(await send('POST', 'events', large)).toEqual([200, { delivered: 2 }])
  expect(await send('GET', 'tenants/acme/inbox')).toEqual([200, [{ rule: 'big', event: large }]])
  const spent = expect.stringContaining('limits.work')
  expect(await send('GET', 'tenants/mallory/inbox')).toEqual([200, [{ rule: 'loop', error: spent }]])
  expect((await send('DELETE', 'tenants/mallory/rules/big'))[0]).toBe(404)
  expect(await send('DELETE', 'tenants/tokyo/rules/night')).toEqual([200, {}])

  await stop()
  const again = (await start(file)).send
  expect(await again('GET', 'tenants/acme/rules')).toEqual([200, { big }])
  expect(await again('GET', 'tenants/mallory/rules')).toEqual([200, { loop: { ...loop, suspended: spent } }])
  expect(await again('POST', 'events', { ...large, customer: 'c1' })).toEqual([200, { delivered: 1 }])
  expect(await again('GET', 'tenants/mallory/inbox')).toEqual([200, []])
}, 60_000)
