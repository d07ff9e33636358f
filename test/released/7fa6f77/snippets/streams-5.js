import { compile } from 'scheelite'

const { evaluate } = compile('struct(id, upper(origin) AS airport, delay / 60 AS hours)')
console.log(evaluate({ id: 7, origin: 'sfo', delay: 90 })) // { id: 7, airport: 'SFO', hours: 1.5 }
