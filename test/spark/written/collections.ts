import type { Case } from '../../generators/cases.ts'

export const collections: Case[] = []
