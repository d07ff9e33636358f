import { ruleSet } from 'scheelite'

const rules = ruleSet({ a: "lower(city) = 'oslo' AND price BETWEEN 10 AND 20", b: "city LIKE '%ham%'" })
const [, , , indexed, , refused] = rules.explain().split('\n')
console.log(indexed.trim()) // 1 rule by lower(`city`) (equality) and `price` (range)
console.log(refused.trim()) // "b": its pattern has a `_`, or neither starts nor ends with fixed text
