// What the built command does when the system gets in its way.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, openSync, readdirSync, readFileSync, writeSync } from 'node:fs'
import { resolve } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { folderMaker } from '../features/files/folders.ts'

const folderOf = folderMaker()
const MAIN = resolve('dist/cli/main.js')
const ROWS = '{"id":1}\n'.repeat(2000)

function inShell(cwd: string, script: string) {
  const define = 'node="$1" main="$2"; scheelite() { "$node" "$main" "$@"; }'
  return spawnSync('sh', ['-c', `${define}; ${script}`, 'sh', process.execPath, MAIN], {
    cwd,
    encoding: 'utf8',
    timeout: 60_000,
  })
}

const ended = async (child: ChildProcess) =>
  (await once(child, 'close')) as [status: number | null, signal: string | null]

describe.skipIf(process.platform === 'win32')('on POSIX', () => {
  test.each(['filter true rows', `build "sha2(a, 256) RLIKE 'a+'"`])('a short write of %s is an error', (args) => {
    const { status, stderr } = inShell(folderOf({ rows: ROWS }), `ulimit -f 4; scheelite ${args} > out`)
    expect([status, stderr]).toEqual([1, expect.stringContaining('cannot write the output')])
  })

  test.each(['filter true rows', `build "sha2(a, 256) RLIKE 'a+'"`])('a failed %s leaves the old --out', (args) => {
    const folder = folderOf({ rows: ROWS, 'out.js': 'old' })
    const { status, stderr } = inShell(folder, `ulimit -f 4; scheelite ${args} --out out.js`)
    expect([status, stderr]).toEqual([1, expect.stringContaining('out.js: It cannot be written (EFBIG)')])
    expect([readdirSync(folder), readFileSync(`${folder}/out.js`, 'utf8')]).toEqual([['out.js', 'rows'], 'old'])
  })

  test('a run that is interrupted leaves nothing', async () => {
    const cwd = folderOf({})
    const child = spawn(process.execPath, [MAIN, 'filter', 'true', '--out', 'out'], { cwd })
    child.stdin.write(ROWS)
    await vi.waitFor(() => expect(readFileSync(`${cwd}/${readdirSync(cwd)[0]}`, 'utf8')).not.toBe(''), 60_000)
    child.kill('SIGINT')
    expect([await ended(child), readdirSync(cwd)]).toEqual([[null, 'SIGINT'], []])
  })

  test('--out writes to a pipe as it is', () => {
    expect(inShell(folderOf({ rows: ROWS }), 'scheelite filter true rows --count --out /dev/stdout | cat').stdout).toBe(
      '2000\n',
    )
  })

  test('a directory is no standard input', () => {
    const { status, stderr } = inShell(folderOf({}), 'scheelite filter true --count < .')
    expect([status, stderr]).toEqual([1, expect.stringContaining('(standard input): This is a directory.')])
  })

  test("--limit does not wait for a named pipe's writer", async () => {
    const cwd = folderOf({})
    inShell(cwd, 'mkfifo pipe')
    const writer = openSync(`${cwd}/pipe`, 'r+')
    writeSync(writer, '{"id":1}\n{"id":2}\n')
    expect(inShell(cwd, 'scheelite filter true pipe --limit 1')).toMatchObject({ status: 0, stdout: '{"id":1}\n' })
    closeSync(writer)
  })

  test('a named pipe is read to its end', () => {
    const script = 'mkfifo pipe; gzip < rows > pipe & scheelite filter true pipe --count'
    expect(inShell(folderOf({ rows: ROWS }), script)).toMatchObject({ status: 0, stdout: '2000\n' })
  })
})
