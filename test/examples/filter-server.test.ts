import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, onTestFinished, test } from 'vitest'
import { load } from '../features/modules/load.ts'

test('the example server sends a module for a filter, or says what is wrong with it', async () => {
  const env = { ...process.env, PORT: '0' }
  const service = spawn(process.execPath, ['--import', 'tsx', 'examples/filter-server.ts'], { env })
  onTestFinished(() => void service.kill())
  const [url] = String(await once(service.stdout, 'data')).match(/http:\/\/127\.0\.0\.1:\d+\//)
  const get = (where: string) => fetch(`${url}filter.js?${new URLSearchParams({ where })}`)

  const { filter } = load(await (await get("origin IN ('SFO', 'LAX') AND delay > 15")).text())
  const late = { origin: 'SFO', delay: 40 }
  expect(filter([late, { origin: 'SFO' }, { origin: 'JFK', delay: 90 }])).toEqual([late])

  const refused = await get('dealy > 15')
  expect([refused.status, await refused.text()]).toEqual([400, expect.stringContaining('Did you mean `delay`')])
})
