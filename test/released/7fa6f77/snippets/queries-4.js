import { query } from 'scheelite'

function* numbers() {
  for (let n = 1; ; n++) yield { n }
}
console.log(query('SELECT n FROM t WHERE n % 7 = 0 LIMIT 2', { tables: { t: numbers() } })) // [ { n: 7 }, { n: 14 } ]
