import { expect, test } from 'vitest'
import { violationsIn } from '../../scripts/layers.ts'

test.each([
  ['a value from a later layer', 'runtime/a.ts', "import { b } from '../compiler/b.ts'"],
  ['a type from a later layer', 'runtime/sets/a.ts', "import type { B } from '../../language/b.ts'"],
  ['an import over several lines', 'types/a.ts', "import {\n  b,\n} from '../runtime/b.ts'"],
  ['a re-export', 'compiler/a.ts', "export * from '../features/why/b.ts'"],
  ['a dynamic import', 'compiler/a.ts', "const b = await import('../api/b.ts')"],
  ['an import for its effect', 'link/a.ts', "import '../codegen/b.ts'"],
  ['one engine from the other', 'interp/a.ts', "import { b } from '../codegen/b.ts'"],
  ['one feature from another', 'features/why/a.ts', "import { b } from '../check/b.ts'"],
  ['an entry from a feature', 'features/why/a.ts', "import { b } from '../../index.ts'"],
  ['a file outside the source', 'cli/a.ts', "import { b } from '../../test/b.ts'"],
  ['a folder that is no layer', 'helpers/a.ts', ''],
])('the layer rule refuses %s', (_, file, source) => {
  expect(violationsIn(file, source)).toEqual([expect.stringContaining(`src/${file}`)])
})

test.each([
  ['compiler/analyze/a.ts', "import { b } from '../../types/b.ts'"],
  ['compiler/analyze/a.ts', "import { b } from '../optimize/b.ts'"],
  ['features/why/a.ts', "import { b } from './b.ts'"],
  ['features/files/a.ts', "import { b } from '../pruning/b.ts'"],
  ['cli/a.ts', "import { b } from '../index.ts'"],
  ['codegen/a.ts', "import { generate } from 'astring'"],
])('the layer rule lets %s have: %s', (file, source) => {
  expect(violationsIn(file, source)).toEqual([])
})
