import { spawn } from 'node:child_process'
import { join, resolve } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratchPackage } from './scratch.ts'

const MIDDLEWARE = `
import { compile } from 'scheelite'
import { compile as compileCore } from 'scheelite/core'

const blocked = compile("lower(path) LIKE '/admin%'")

export function middleware(request) {
  const isBlocked = blocked.test({ path: request.nextUrl.pathname })
  return Response.json([isBlocked, blocked.engine, compileCore('1 IN (1, 2)').evaluate()])
}`

test('Next.js builds middleware that imports compile, and interprets there', { timeout: 900_000 }, async () => {
  vi.stubEnv('NEXT_TELEMETRY_DISABLED', '1')
  vi.stubEnv('NODE_ENV', 'production')
  onTestFinished(() => void vi.unstubAllEnvs())
  const { folder, write, run } = scratchPackage()
  const archive = run('npm', 'pack', '--silent', resolve('.')).trim().split('\n').at(-1) as string
  run('npm', 'install', `./${archive}`, 'next@16', 'react', 'react-dom')
  write('middleware.js', MIDDLEWARE)
  run(process.execPath, '-e', `require('fs').mkdirSync('pages')`)
  write('pages/index.js', 'export default function Page() { return null }')

  const next = join(folder, 'node_modules/next/dist/bin/next')
  for (const bundler of ['--webpack', '--turbopack']) {
    run(process.execPath, next, 'build', bundler)
    const server = spawn(process.execPath, [next, 'start', '--hostname', '127.0.0.1', '--port', '0'], { cwd: folder })
    onTestFinished(() => void server.kill())
    let printed = ''
    server.stdout.on('data', (chunk) => (printed += chunk))
    await vi.waitFor(() => expect(printed).toContain('Ready'), { timeout: 60_000 })
    const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(printed) as string[]
    expect(await (await fetch(`${origin}/Admin/users`)).json()).toEqual([true, 'interpreter', true])
    server.kill()
  }
})
