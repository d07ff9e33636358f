// The Standard JSON Schema interface, through which zod, ArkType and others give their schemas as JSON Schema.

import { invalidSchema, isNode, type Node } from './json.ts'

const TIMESTAMP = { type: 'string', format: 'date-time' }
const BIGINT = { type: 'integer' }

interface ZodPart {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } }
  readonly jsonSchema: object
}

/** JSON has no `Date` and no `bigint`, and each library throws for them unless it is told what to write. */
const LIBRARY_OPTIONS = new Map<unknown, object>(
  Object.entries({
    zod: {
      unrepresentable: 'any',
      override({ zodSchema, jsonSchema }: ZodPart): void {
        const { type } = zodSchema._zod.def
        Object.assign(jsonSchema, type === 'date' ? TIMESTAMP : type === 'bigint' ? BIGINT : {})
      },
    },
    arktype: {
      fallback: {
        default: ({ base, code, domain }: Node): unknown =>
          code === 'date' ? TIMESTAMP : domain === 'bigint' ? BIGINT : base,
      },
    },
  }),
)

/** Rows are what the schema gives after parsing, so its output is described. */
export function standardJsonSchema({ vendor, jsonSchema }: Node): unknown {
  if (!isNode(jsonSchema) || typeof jsonSchema.output !== 'function') {
    throw invalidSchema(`This schema of ${vendor} gives no JSON Schema. Convert it with its library, or upgrade that.`)
  }
  try {
    return jsonSchema.output({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS.get(vendor) })
  } catch (error) {
    throw invalidSchema(`${vendor} could not give it as JSON Schema: ${(error as Error).message}`)
  }
}
