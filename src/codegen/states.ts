import type { Identifier } from 'estree'
import { identifier } from './nodes.ts'
import type { Scope } from './scope.ts'
import { js } from './template.ts'

// The three states of a scan. OR scans for a TRUE term and AND for a FALSE one, as IN does for an equal item.
export const HAS_NULL = identifier('HAS_NULL')
export const NOT_MATCHED = identifier('NOT_MATCHED')
export const MATCHED = identifier('MATCHED')

/** A name for a scan's state. */
export function scanState({ unit }: Scope): Identifier {
  unit.declare(unit.once('states', () => js`const ${HAS_NULL} = -1, ${NOT_MATCHED} = 0, ${MATCHED} = 1`))
  return unit.name('state')
}
