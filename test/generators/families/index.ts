import { collections } from './collections.ts'
import { csv } from './csv.ts'
import { dates } from './dates.ts'
import { digests } from './digests.ts'
import { formats } from './formats.ts'
import { intervals } from './intervals.ts'
import { json } from './json.ts'
import { logic } from './logic.ts'
import { numbers } from './numbers.ts'
import { random } from './random.ts'
import { strings } from './strings.ts'
import { times } from './times.ts'
import { urls } from './urls.ts'
import { variants } from './variants.ts'

export const families = [
  logic,
  strings,
  numbers,
  dates,
  collections,
  intervals,
  times,
  json,
  variants,
  csv,
  urls,
  digests,
  formats,
  random,
]
