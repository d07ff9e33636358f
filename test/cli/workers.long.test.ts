// Runs the built command, which finds its worker's script beside it.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test, vi } from 'vitest'
import { upTo } from '../support/engines.ts'

const folder = mkdtempSync(join(tmpdir(), 'scheelite-workers-'))
afterAll(() => rmSync(folder, { recursive: true }))
const [input, spy, log] = ['input.jsonl', 'spy.cjs', 'log'].map((name) => join(folder, name))

const BROKEN = [200_000, 250_000, 279_999]
const lines = upTo(280_000).map((id) =>
  BROKEN.includes(id) ? '{"id":' : `{"id":${id},"price":${id % 1000}.10,"text":"${'é'.repeat(id % 480)}"}`,
)
const content = Buffer.from(lines.join('\r\n'))
writeFileSync(input, content)
writeFileSync(
  spy,
  `const { parentPort } = require('node:worker_threads')
  if (parentPort && process.env.WORKERS_FAIL) throw new Error('No worker starts.')
  const post = parentPort?.postMessage.bind(parentPort)
  if (post) parentPort.postMessage = (answer) => {
    if (answer?.result) require('node:fs').appendFileSync(${JSON.stringify(log)}, '.')
    post(answer)
  }`,
)

// `hex` is slow, so that a worker is ready long before the end.
const SQL = "length(hex(text)) < 9999 AND price = :price AND typeof(:price) = 'decimal(3,2)'"
const matches = upTo(280).map((i) => 1000 * i + 7)
const joined = (texts: string[]) => texts.map((text) => `${text}\n`).join('')

function run(sql: string, ...flags: string[]) {
  writeFileSync(log, '')
  const args = ['--require', spy, 'dist/cli/main.js', 'filter', sql, '--param', 'price=7.10', ...flags, input]
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  return { stdout, stderr, status, usedWorker: readFileSync(log, 'utf8') !== '' }
}

describe.skipIf(availableParallelism() < 2)('a large file', () => {
  test('keeps its order and its line numbers', () => {
    const { stderr, ...rest } = run(SQL, '--on-error', 'skip')
    expect(rest).toEqual({ stdout: joined(matches.map((id) => lines[id])), status: 0, usedWorker: true })
    expect(stderr.match(/(?<=jsonl:)\d+/g)).toEqual(BROKEN.map((id) => String(id + 1)))
  })

  test('stops at its first bad line, after the matches before it', () => {
    expect(run(SQL, '--select', 'id')).toEqual({
      stdout: joined(matches.slice(0, 200).map((id) => `{"id":${id}}`)),
      stderr: expect.stringContaining('input.jsonl:200001: '),
      status: 1,
      usedWorker: true,
    })
  })

  test('is read by the main thread if no worker starts', () => {
    vi.stubEnv('WORKERS_FAIL', 'yes')
    const result = run(SQL, '--count', '--limit', '200')
    vi.unstubAllEnvs()
    expect(result).toEqual({ stdout: '200\n', stderr: '', status: 0, usedWorker: false })
  })

  test('takes a random sample on one thread', () => {
    const { status, usedWorker } = run(`rand(1) < 0.5 AND ${SQL}`, '--count', '--on-error', 'skip')
    expect({ status, usedWorker }).toEqual({ status: 0, usedWorker: false })
  })

  test('stops at --limit, before a bad line that a thread may have seen', () => {
    expect(run(SQL, '--count', '--limit', '200')).toEqual({ stdout: '200\n', stderr: '', status: 0, usedWorker: true })
  })
})
