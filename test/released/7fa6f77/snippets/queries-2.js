import { compile } from 'scheelite'

const items = [
  { kind: 'desk', price: 900 },
  { kind: 'desk', price: 200 },
  { kind: 'pen', price: 5 },
]
const options = { tables: { items }, alias: 'i' }
console.log(compile('price > (SELECT avg(price) FROM items)', options).count(items)) // 1
console.log(compile('price = (SELECT max(price) FROM items WHERE kind = i.kind)', options).count(items)) // 2
