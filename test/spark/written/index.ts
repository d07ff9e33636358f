import type { Case } from '../../generators/cases.ts'
import { core } from './core.ts'
import { differences } from './differences.ts'
import { functions } from './functions.ts'
import { pairs } from './pairs.ts'
import { refusals } from './refusals.ts'

/** Cases that chance would seldom reach. */
export const written: Case[] = [...core, ...functions, ...pairs, ...refusals, ...differences]
