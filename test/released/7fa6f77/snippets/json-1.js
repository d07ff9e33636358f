import { compile } from 'scheelite'

const row = { raw: { user: { plan: 'pro', seats: '12' } }, text: '{"id": "x", "tags": ["a"]}' }
const value = (sql) => compile(sql).evaluate(row)

console.log(value('raw:user.seats::int > 5')) // true
console.log(value("to_json(variant_set(raw:user, '$.plan', 'team'))")) // {"plan":"team","seats":"12"}
console.log(value("from_json(text, 'id INT, tags ARRAY<STRING>')")) // { id: null, tags: [ 'a' ] }
