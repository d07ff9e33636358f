import { compile, liveSet } from 'scheelite'

const denied = liveSet('BIGINT', [7, 9])
const allowed = compile('id NOT IN (:denied)', { params: { denied } })
console.log(allowed.test({ id: 42 })) // true

denied.add(42)
denied.delete(7)
console.log(allowed.test({ id: 42 })) // false
console.log(allowed.toSql()) // `id` NOT IN (9L, 42L)
