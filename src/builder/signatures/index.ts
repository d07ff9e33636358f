// `npm run generate` writes this file from src/functions.
import type { Collections } from './collections.ts'
import type { Dates } from './dates.ts'
import type { Intervals } from './intervals.ts'
import type { Json } from './json.ts'
import type { Logic } from './logic.ts'
import type { Numbers } from './numbers.ts'
import type { Strings } from './strings.ts'
import type { Times } from './times.ts'

export type BuiltInFunctions = Logic & Strings & Numbers & Dates & Collections & Intervals & Times & Json
