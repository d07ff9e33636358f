import { col, compile } from 'scheelite'

const flights = [
  { origin: 'SFO', delay: 40 },
  { origin: 'JFK', delay: 90 },
  { origin: null, delay: 25 },
]
const late = compile('origin IN (:hubs) AND delay > 15', { params: { hubs: ['SFO', 'LAX'] } })
console.log(late.filter(flights)) // [ { origin: 'SFO', delay: 40 } ]

// A NULL origin is not "NOT IN" anything.
console.log(compile(col('origin').isin('SFO').not()).count(flights)) // 1

// The same filter on columns gives row numbers.
console.log(late.select({ origin: ['LAX', 'SFO'], delay: Int32Array.of(5, 20) })) // Uint32Array(1) [ 1 ]
