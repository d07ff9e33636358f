// Finds the file that defines an entry, so that a module imports that and not the entry's whole family.

import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { runInThisContext } from 'node:vm'
import { memoize } from '../../runtime/evaluation/memoize.ts'
import { bundled, SOURCES } from './bundle.ts'
import type { Export } from './runtime-exports.ts'

/** An exported object of entries. */
export interface Holder extends Export {
  readonly keys: readonly string[]
}

const MOST_FAMILIES = 64

/** For an operator's name, or one like `strings.substring.bytes`. `path` leads from the holder to the entry. */
export function holderOf(entry: string): { holder: Holder; path: string } {
  const [family, name, ...parts] = entry.includes('.') ? entry.split('.') : ['operators', entry]
  const holder = holdersIn(family).find(({ keys }) => keys.includes(name)) as Holder
  const steps = [name, ...parts].map((key) => (/^\w+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`))
  return { holder, path: steps.join('.parts') }
}

/** The smallest first. Only running a family's files tells which of them has what. */
const holdersIn = memoize(MOST_FAMILIES, (family): Holder[] => {
  const files = readdirSync(join(SOURCES, 'functions', family))
    .filter((name) => name.endsWith('.ts'))
    .sort()
    .map((name) => `functions/${family}/${name}`)
  const entry = files.map((file, i) => `export * as file${i} from './${file}'\n`).join('')
  const script = bundled(entry, { format: 'iife', globalName: 'loaded' })
  const loaded: Record<string, object> = runInThisContext(`(() => { ${script}; return loaded })()`)
  const holders = files.flatMap((file, i) =>
    Object.entries(loaded[`file${i}`])
      .filter(([, value]) => holdsEntries(value))
      .map(([name, value]) => ({ file, name, keys: Object.keys(value) })),
  )
  const isIndex = ({ file }: Holder): number => Number(file.endsWith('/index.ts'))
  return holders.sort((a, b) => isIndex(a) - isIndex(b) || a.keys.length - b.keys.length)
})

function holdsEntries(value: unknown): boolean {
  const isEntry = (member: unknown): boolean => 'implement' in Object(member) || 'expand' in Object(member)
  return typeof value === 'object' && value !== null && Object.values(value).every(isEntry)
}
