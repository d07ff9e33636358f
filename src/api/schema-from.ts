import { ddlFrom } from '../features/schemas/ddl.ts'
import type { DdlOf } from './row-type.ts'

/** What zod and ArkType have in common: the Standard Schema, of which only the type of a parsed value matters here. */
interface StandardSchema<Row> {
  readonly '~standard': { readonly types?: { readonly output: Row } | undefined }
}

/**
 * DDL for the `schema` option, from JSON Schema, a schema of zod or ArkType, Spark's schema JSON or an Arrow schema. What
 * has no one type becomes a VARIANT. A schema of zod or ArkType also types the evaluator's rows.
 *
 * @example
 * compile('age >= 18', { schema: schemaFrom(z.object({ age: z.int() })) })
 */
export function schemaFrom<Row extends object>(source: StandardSchema<Row>): DdlOf<Row>
export function schemaFrom(source: object | string): string
export function schemaFrom(source: unknown): string {
  return ddlFrom(source)
}
