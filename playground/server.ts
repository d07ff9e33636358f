import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { basename, extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, type Plugin } from 'esbuild'
import { runtimeTable } from '../scripts/runtime-table.ts'

const HOST = '127.0.0.1'
const TYPES: Record<string, string> = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' }

/** tsconfig.json points the entries at the sources. This does for them what the package's build and `browser` field do. */
const sourcesAsPackage: Plugin = {
  name: 'sources-as-package',
  setup({ onLoad, onResolve }) {
    const { filter, handler } = runtimeTable.load as unknown as { filter: { id: RegExp }; handler(): { code: string } }
    onLoad({ filter: filter.id }, () => ({ contents: handler().code }))
    onResolve({ filter: /\/files-host\.ts$/ }, ({ resolveDir, path }) => ({
      path: join(resolveDir, path.replace(/ts$/, 'browser.ts')),
    }))
  },
}

/** Builds the page and serves it from memory. Port 0 is any free one. */
export async function servePlayground(port: number): Promise<{ url: string; stop: () => void }> {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
    entryPoints: { index: 'index.html', main: 'main.ts', worker: 'worker/main.ts' },
    loader: { '.html': 'copy', '.json': 'binary' },
    plugins: [sourcesAsPackage],
    bundle: true,
    minifyWhitespace: true,
    format: 'esm',
    outdir: 'served',
    write: false,
  })
  const files = new Map(outputFiles.map(({ path, contents }) => [`/${basename(path)}`, contents]))
  const server = createServer(({ url = '/' }, response) => {
    const path = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html')
    const file = files.get(path)
    response.writeHead(file ? 200 : 404, { 'Content-Type': TYPES[file ? extname(path) : '.html'] }).end(file)
  })
  await once(server.listen(port, HOST), 'listening')
  const stop = (): void => server.close().closeAllConnections()
  return { url: `http://${HOST}:${(server.address() as AddressInfo).port}/`, stop }
}
