import { vi } from 'vitest'

/** The sources of the scanners that are generated from now on. */
export function watchScanners(change = (source: string) => source): string[] {
  const sources: string[] = []
  const construct = (target: FunctionConstructor, args: string[]) => {
    if (!args.at(-1)?.includes('scanObject')) return new target(...args)
    sources.push(args[1])
    return new target(args[0], change(args[1]))
  }
  vi.stubGlobal('Function', new Proxy(Function, { construct }))
  return sources
}
