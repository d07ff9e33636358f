import { compile, liveSet, prepare, ruleSet } from 'scheelite'

const flights = [
  { origin: 'SFO', delay: 40 },
  { origin: 'JFK', delay: 90 },
  { origin: null, delay: 25 },
]

// A hot filter.
const late = compile("origin IN ('SFO', 'LAX') AND delay > 15", { schema: 'origin STRING, delay INT' })
console.log(late.filter(flights)) // [ { origin: 'SFO', delay: 40 } ]

// An access rule, with other values for each request.
const maySee = prepare('origin IN (:stations)')
console.log(maySee.bind({ stations: ['JFK'] }).test(flights[1])) // true

// A deny list that changes. As in Spark, a NULL origin is not "NOT IN" anything.
const denied = liveSet('STRING')
const allowed = compile('origin NOT IN (:denied)', { params: { denied } })
denied.add('JFK')
console.log(allowed.count(flights)) // 1

// A rule set: thousands of filters, one pass.
const alerts = ruleSet({ late: 'delay > 60', west: "origin IN ('SFO', 'LAX')" })
console.log(alerts.match(flights[0])) // [ 'west' ]
