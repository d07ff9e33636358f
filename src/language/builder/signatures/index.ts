// `npm run generate` writes this file from src/functions.
import type { Collections } from './collections.ts'
import type { Csv } from './csv.ts'
import type { Dates } from './dates.ts'
import type { Digests } from './digests.ts'
import type { Formats } from './formats.ts'
import type { Intervals } from './intervals.ts'
import type { Json } from './json.ts'
import type { Logic } from './logic.ts'
import type { Numbers } from './numbers.ts'
import type { Random } from './random.ts'
import type { Strings } from './strings.ts'
import type { Times } from './times.ts'
import type { Urls } from './urls.ts'
import type { Variants } from './variants.ts'

export type BuiltInFunctions = Logic & Strings & Numbers & Dates & Collections & Intervals & Times & Json & Variants & Csv & Urls & Digests & Formats & Random
