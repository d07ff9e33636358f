// When the sources run, as in tests, the table is made now. The package's build puts the finished table in its place.

import { makeTable } from './make.ts'
import type { Table } from './table.ts'

const { pieces, exported } = await makeTable()

export const TABLE: Table = { ...pieces, exports: exported.map(({ local, value }) => [local, value]) }
