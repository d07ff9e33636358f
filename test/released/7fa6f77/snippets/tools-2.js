import { compile } from 'scheelite'

const mayRead = compile('team NOT IN (:blocked) AND (public OR owner = :user)', {
  params: { blocked: ['red', null], user: 7 },
})
const { value, parts } = mayRead.why({ team: 'blue', public: true })
console.log(value) // null
console.log(parts[0].sql, parts[0].item.sql) // team NOT IN (:blocked) NULL
console.log(parts[1].parts[1].sql, parts[1].parts[1].reached) // owner = :user false
