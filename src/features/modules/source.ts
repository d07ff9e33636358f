// The text of a module and of its types.

import { generate } from 'astring'
import { literal } from '../../codegen/nodes.ts'
import { abbreviate } from '../../types/errors.ts'
import { declarationsOf } from './declarations.ts'
import type { Compiled } from './module.ts'
import { runtimeFor } from './runtime-exports.ts'

export interface BuiltModule {
  /** An ES module that imports nothing and generates no code. */
  readonly code: string
  /** Its TypeScript declarations. */
  readonly types: string
}

const LONGEST_QUOTED_SQL = 2000

const MADE_BY = '// Made by `scheelite build`'
const GUIDE = '// Its code is at the end. The rest is the part of the runtime that it needs (Scheelite, MIT License).\n'

// No name in the runtime starts with `$`.
const EXPORT_BIND = 'export { $compiled as bind };'
const EXPORT_METHODS = `const { test: $test, filter: $filter, count: $count, evaluate: $evaluate } = $compiled;
export { $test as test, $filter as filter, $count as count, $evaluate as evaluate };`

export function sourceOf(compiled: Compiled): BuiltModule {
  const { sql, used, body, parameters } = compiled
  // The expression stands as a literal, since no text of a user's goes into source in any other way.
  const quoted = generate(literal(abbreviate(sql.trim(), LONGEST_QUOTED_SQL)))
  const heading = `${MADE_BY} from this Spark SQL expression:\nvoid ${escaped(quoted)};\n${GUIDE}`
  // Bundlers turn a module's `const` into `var`, whose value V8 cannot build into machine code. In a function it stays.
  const own = `const $compiled = (function () {\n${escaped(body)}})();\n`
  return {
    code: `${heading}\n${runtimeFor(used)}\n${own}${parameters.length > 0 ? EXPORT_BIND : EXPORT_METHODS}\n`,
    types: `${MADE_BY}.\n\n${declarationsOf(compiled)}`,
  }
}

/** So that the module means the same in a script element and in any charset. Only strings hold these characters. */
function escaped(code: string): string {
  return code.replace(/<(?=[/!])|[^\n -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
}
