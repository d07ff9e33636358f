import { collectionFunctions } from './collections/index.ts'
import { csvFunctions } from './csv/index.ts'
import { dateFunctions } from './dates/index.ts'
import { digestFunctions } from './digests/index.ts'
import { Directory } from './directory.ts'
import { formatFunctions } from './formats/index.ts'
import { intervalFunctions } from './intervals/index.ts'
import { jsonFunctions } from './json/index.ts'
import { logicFunctions } from './logic/index.ts'
import { numberFunctions } from './numbers/index.ts'
import { randomFunctions } from './random/index.ts'
import type { FunctionFamily, FunctionSpec } from './spec.ts'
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

/** Every built-in function. Only the entries with the whole language may import this file. */
export const wholeLanguage: Directory = new Directory(families)

export const catalogue: ReadonlyMap<string, FunctionSpec> = wholeLanguage.functions
