import { prepare } from 'scheelite'

const mayRead = prepare('owner_id = :user OR team IN (:teams)', { schema: 'owner_id BIGINT, team STRING' })
console.log(mayRead.parameters) // [ 'user', 'teams' ]

const documents = [
  { owner_id: 7, team: 'blue' },
  { owner_id: 8, team: 'red' },
]
console.log(mayRead.bind({ user: 7, teams: [] }).filter(documents)) // [ { owner_id: 7, team: 'blue' } ]
console.log(mayRead.bind({ user: 1, teams: ['red', 'blue'] }).count(documents)) // 2
