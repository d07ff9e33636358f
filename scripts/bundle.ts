import { fileURLToPath } from 'node:url'
import { type BuildOptions, buildSync } from 'esbuild'

export interface Bundle {
  readonly code: string
  /** The files that went into it, from the project's root. */
  readonly inputs: string[]
}

/** One module for the browser, with all that the entry imports. An import from Node makes it throw. */
export function bundle(entry: string, options: BuildOptions = {}): Bundle {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
    entryPoints: [entry],
    bundle: true,
    format: 'esm',
    ...options,
    metafile: true,
    write: false,
  })
  const [{ inputs }] = Object.values(metafile.outputs)
  return { code: outputFiles[0].text, inputs: Object.keys(inputs) }
}
