import type { Case } from '../../generators/cases.ts'

export const temporalValues: Case[] = []
