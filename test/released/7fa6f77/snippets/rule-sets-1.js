import { ruleSet } from 'scheelite'

const router = ruleSet({ late: 'delay > 15', west: "origin IN ('SFO', 'LAX')" })
console.log(router.match({ origin: 'SFO', delay: 40 })) // [ 'late', 'west' ]

router.set('short', 'distance < 500').delete('late')
console.log(router.first({ origin: 'JFK', delay: 40, distance: 187 })) // short
