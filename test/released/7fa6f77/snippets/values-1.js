import { compile } from 'scheelite'

const row = { sent: '2024-01-01T00:00:00Z', delivered: '2024-01-02T02:30:00Z' }
const took = compile('delivered - sent', { schema: 'sent TIMESTAMP, delivered TIMESTAMP' }).evaluate(row)
console.log(took.days, took.seconds, JSON.stringify(took)) // 1 9000 "P1DT2H30M"
console.log(compile('timeout < :took', { params: { took } }).test({ timeout: 'PT5M' })) // true
console.log(compile("opens < TIME '09:00'").test({ opens: '08:30' })) // true
