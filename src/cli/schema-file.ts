import { InputError } from '../features/files/errors.ts'
import { ddlFrom } from '../features/schemas/ddl.ts'
import { parseSchema } from '../language/sql/parse-type.ts'
import { ExpressionError } from '../types/errors.ts'
import { DEFAULT_LIMITS } from '../types/limits.ts'
import { readTextFile } from './text-file.ts'

/** The DDL for `--schema @FILE`, from DDL, Spark's schema JSON or JSON Schema. */
export async function readSchema(file: string, doubleQuotedIdentifiers: boolean | undefined): Promise<string> {
  const text = await readTextFile(file)
  try {
    const ddl = text.trimStart().startsWith('{') ? ddlFrom(text) : text
    parseSchema(ddl, DEFAULT_LIMITS, doubleQuotedIdentifiers)
    return ddl
  } catch (error) {
    throw error instanceof ExpressionError ? new InputError(file, undefined, error.message) : error
  }
}
