import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, onTestFinished, test } from 'vitest'

test('the example service gives each request its own documents', async () => {
  const env = { ...process.env, PORT: '0' }
  const service = spawn(process.execPath, ['--import', 'tsx', 'examples/access-service.ts'], { env })
  onTestFinished(() => void service.kill())
  const [url] = String(await once(service.stdout, 'data')).match(/http:\/\/127\.0\.0\.1:\d+\//)
  const get = async (headers: Record<string, string>, id = '') => {
    const response = await fetch(url + id, { headers })
    return [response.status, await response.json()]
  }
  expect(await get({ 'x-user': '7', 'x-teams': 'red,blue' })).toEqual([200, ['Roadmap', 'Budget', 'Handbook']])
  expect(await get({ 'x-user': '9' })).toEqual([200, ['Handbook', 'Salaries']])
  expect(await get({})).toEqual([200, ['Handbook']])
  expect(await get({ 'x-user': "9' OR 1=1" })).toEqual([400, { error: expect.stringContaining('not a valid BIGINT') }])

  const user = { 'x-user': '7', 'x-teams': 'red,blue' }
  const statuses = await Promise.all(['1', '2', '3', '4', '5'].map(async (id) => (await get(user, id))[0]))
  expect(statuses).toEqual([200, 200, 200, 404, 404])
})
