import type { Case } from '../../generators/cases.ts'
import { collections } from './collections.ts'
import { core } from './core.ts'
import { differences } from './differences.ts'
import { functions } from './functions.ts'
import { intervals } from './intervals.ts'
import { json } from './json.ts'
import { pairs } from './pairs.ts'
import { refusals } from './refusals.ts'
import { syntax } from './syntax.ts'
import { temporalValues } from './temporal-values.ts'
import { texts } from './texts.ts'
import { times } from './times.ts'

/** Cases that chance would seldom reach. */
export const written: Case[] = [
  ...core,
  ...functions,
  ...pairs,
  ...refusals,
  ...intervals,
  ...times,
  ...temporalValues,
  ...json,
  ...texts,
  ...collections,
  ...syntax,
  ...differences,
]
