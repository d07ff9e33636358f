import { compile } from 'scheelite'

console.log(compile("qty > '9'").test({ qty: 10 })) // true
console.log(compile("zip = '2134'").test({ zip: '02134' })) // false
console.log(compile("at < '2024-01-02 12:00'").test({ at: '2024-01-02T03:04:05Z' })) // true

const row = { paid: '9', due: '10' }
console.log(compile('paid < due').test(row), compile('double(paid) < due').test(row)) // false true
