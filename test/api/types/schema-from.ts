// Compiled by types.test.ts: a schema of zod or ArkType types the rows.
import { type } from 'arktype'
import { z } from 'zod'
import { compile, prepare, ruleSet, schemaFrom } from '../../../src/index.ts'

const schema = schemaFrom(z.object({ age: z.int(), name: z.string().optional() }))
const adult = compile('age >= 18', { schema })
export const names: (string | undefined)[] = adult.filter([{ age: 20, name: 'a' }]).map(({ name }) => name)
// @ts-expect-error: the age is a number
adult.test({ age: 'old' })
// @ts-expect-error: the age is required
prepare('age > :least', { schema }).bind({ least: 1 }).test({})
// @ts-expect-error: so it is for rules
ruleSet({ adult: 'age >= 18' }, { schema }).match({})
// @ts-expect-error: and with ArkType
compile('age >= 18', { schema: schemaFrom(type({ age: 'number' })) }).test({ age: 'old' })

export const ddl: string = schema
compile('age >= 18', { schema: schemaFrom({ type: 'object' }) }).test({ anything: 1 })
