import { compile } from 'scheelite'

const tables = { banned: [{ id: 3 }, { id: null }] }
const users = [{ id: 3 }, { id: 4 }]

const trapped = compile('id NOT IN (SELECT id FROM banned)', { tables })
console.log(trapped.filter(users)) // []

const cured = compile('id NOT IN (SELECT id FROM banned WHERE id IS NOT NULL)', { tables })
console.log(cured.filter(users)) // [ { id: 4 } ]

const same = compile('NOT EXISTS (SELECT 1 FROM banned b WHERE b.id = u.id)', { tables, alias: 'u' })
console.log(same.filter(users)) // [ { id: 4 } ]
