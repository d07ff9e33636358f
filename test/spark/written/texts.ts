import type { Case } from '../../generators/cases.ts'

export const texts: Case[] = []
