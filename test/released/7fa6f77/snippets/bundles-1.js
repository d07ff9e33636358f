import { compile, dates, strings } from 'scheelite/core'

const functions = { ...strings, ...dates }
const recent = compile("lower(kind) = 'click' AND year(day) = 2024", { functions })
console.log(recent.test({ kind: 'Click', day: '2024-03-01' })) // true
