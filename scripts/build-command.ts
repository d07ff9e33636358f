// The second half of npm run build. The command is bundled, since Node takes longer to load the library's modules one
// by one than to filter 200 MB, and each worker thread loads them again.
import { rmSync } from 'node:fs'
import { buildSync } from 'esbuild'

const outdir = 'dist/cli'

rmSync(outdir, { recursive: true, force: true })
buildSync({
  entryPoints: ['src/cli/main.ts', 'src/cli/line-worker.ts'],
  outdir,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // What is imported on demand is still loaded only then.
  splitting: true,
  packages: 'external',
  // Puts in the values of constants, which a bundle otherwise holds in variables. Names and lines stay.
  minifySyntax: true,
})
