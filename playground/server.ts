import { fileURLToPath } from 'node:url'
import { context } from 'esbuild'

const HOST = '127.0.0.1'

/** Serves the page from memory, built anew on each load. Without a port, the first free one from 8000 is taken. */
export async function servePlayground(port?: number): Promise<{ url: string; stop: () => Promise<void> }> {
  const build = await context({
    absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
    entryPoints: ['index.html', 'main.ts', 'worker/main.ts'],
    loader: { '.html': 'copy', '.md': 'text' },
    bundle: true,
    format: 'esm',
    outdir: 'served',
    write: false,
  })
  const served = await build.serve({ host: HOST, ...(port !== undefined && { port }) })
  return { url: `http://${HOST}:${served.port}/`, stop: () => build.dispose() }
}
