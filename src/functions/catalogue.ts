import type { Behaviour } from './behaviour.ts'
import { collectionFunctions } from './collections/index.ts'
import { csvFunctions } from './csv/index.ts'
import { dateFunctions } from './dates/index.ts'
import { digestFunctions } from './digests/index.ts'
import { formatFunctions } from './formats/index.ts'
import { intervalFunctions } from './intervals/index.ts'
import { jsonFunctions } from './json/index.ts'
import { logicFunctions } from './logic/index.ts'
import { numberFunctions } from './numbers/index.ts'
import { operators } from './operators/index.ts'
import { randomFunctions } from './random/index.ts'
import type { Computed, FunctionFamily, FunctionSpec } from './spec.ts'
import { stringFunctions } from './strings/index.ts'
import { timeFunctions } from './times/index.ts'
import { urlFunctions } from './urls/index.ts'
import { variantFunctions } from './variants/index.ts'

/** Each family, by the name of its folder. */
export const families: Readonly<Record<string, FunctionFamily>> = {
  logic: logicFunctions,
  strings: stringFunctions,
  numbers: numberFunctions,
  dates: dateFunctions,
  collections: collectionFunctions,
  intervals: intervalFunctions,
  times: timeFunctions,
  json: jsonFunctions,
  variants: variantFunctions,
  csv: csvFunctions,
  urls: urlFunctions,
  digests: digestFunctions,
  formats: formatFunctions,
  random: randomFunctions,
}

/** Every built-in function, by each of its names. */
export const catalogue: ReadonlyMap<string, FunctionSpec> = new Map(
  Object.values(families)
    .flatMap(Object.entries<FunctionSpec>)
    .flatMap(([name, spec]) => [name, ...(spec.aliases ?? [])].map((key) => [key, spec] as const)),
)

const entries = new Map<string, Behaviour>(Object.entries(operators) as [string, Behaviour][])
const entryNames = new Map<FunctionSpec, string>()

function register(name: string, spec: FunctionSpec): void {
  if ('expand' in spec) {
    for (const [partName, part] of Object.entries(spec.parts ?? {})) register(`${name}.${partName}`, part)
  } else if (!entryNames.has(spec)) {
    entries.set(name, spec)
    entryNames.set(spec, name)
  }
}

for (const [family, functions] of Object.entries(families)) {
  for (const [name, spec] of Object.entries(functions)) register(`${family}.${name}`, spec)
}

/** The name by which a tree refers to a built-in function, such as `strings.lower` or `strings.substring.bytes`. */
export function entryNameOf(spec: Computed): string {
  const name = entryNames.get(spec)
  if (name === undefined) throw new Error('A function calls another that is not among its `parts`')
  return name
}

export function builtInEntry(name: string): Behaviour {
  return entries.get(name) as Behaviour
}
