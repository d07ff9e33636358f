import { tableFromArrays } from 'apache-arrow'
import { compile } from 'scheelite'

const table = tableFromArrays({ id: BigInt64Array.of(1n, 2n ** 60n, 3n), city: ['Oslo', 'Lima', 'Oslo'] })
const wanted = compile("id IN (:ids) AND city LIKE 'L%'", { params: { ids: [3, 2n ** 60n] } })
console.log(Array.from(wanted.select(table), (row) => table.get(row).city)) // [ 'Lima' ]
