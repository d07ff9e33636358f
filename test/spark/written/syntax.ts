import type { Case } from '../../generators/cases.ts'

export const syntax: Case[] = []
