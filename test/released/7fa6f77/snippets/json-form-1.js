import { col, compile, expr, parse } from 'scheelite'

const saved = JSON.stringify(parse('delay > 15'))
console.log(saved) // {"version":1,"tree":{"op":">","args":[{"op":"column","path":["delay"]},15]}}
console.log(compile(JSON.parse(saved)).test({ delay: 40 })) // true

const narrowed = expr(JSON.parse(saved)).and(col('origin').isin('SFO', 'LAX'))
console.log(compile(narrowed).toSql()) // `delay` > 15 AND `origin` IN ('SFO', 'LAX')
