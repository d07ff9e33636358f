import { compile, prepare } from 'scheelite'

const { evaluate } = compile('uniform(0, 100, 42)')
console.log(evaluate(), evaluate(), evaluate()) // 61 50 83

const sample = prepare('rand(:seed) < 0.5')
const rows = [{ id: 1 }, { id: 2 }, { id: 3 }, { id: 4 }]
console.log(sample.bind({ seed: 42 }).filter(rows)) // [ { id: 4 } ]
console.log(sample.bind({ seed: 42 }).filter(rows)) // [ { id: 4 } ]
