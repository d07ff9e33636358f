import { ExpressionError } from '../types/errors.ts'
import type { Generated } from './unit.ts'

// `next build` rejects middleware that has a bare `new Function`, even where the refusal is caught, as it is here.

/** Asks with an empty function, so that a fault in generated source can never pass for a refusal. */
export function canGenerateCode(): boolean {
  try {
    new globalThis.Function('')
    return true
  } catch (error) {
    if (error instanceof SyntaxError) throw error
    return false
  }
}

/** workerd, which runs Cloudflare Workers, allows `new Function` only until its modules have loaded. */
export function generatesOnlyAtStartUp(): boolean {
  return 'WebSocketPair' in globalThis
}

/** Compiles the source. Each call of the result gives an instance, with scratch space of its own. */
export function load<Entry>({ source, constants }: Generated): () => Entry {
  // V8 gives equal sources one function, whose constants it can then no longer build into the machine code.
  const unique = Math.floor(Math.random() * 2 ** 48)
  const instantiate = new globalThis.Function('constants', `${source}// ${unique}`)
  return () => instantiate(constants)
}

/** Undefined if the host refuses generated code by now. */
export function unlessRefused<Result>(generate: () => Result): Result | undefined {
  try {
    return generate()
  } catch (error) {
    if (error instanceof ExpressionError || canGenerateCode()) throw error
    return undefined
  }
}
