import { query } from 'scheelite'

const items = [
  { kind: 'desk', price: 900 },
  { kind: 'pen', price: 5 },
  { kind: 'desk', price: 200 },
]
console.log(query('SELECT DISTINCT upper(kind) AS kind FROM items WHERE price > 100', { tables: { items } })) // [ { kind: 'DESK' } ]
