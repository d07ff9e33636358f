import { compile } from 'scheelite'

const functions = {
  is_internal: { args: ['STRING'], returns: 'BOOLEAN', deterministic: true, call: (ip) => ip.startsWith('10.') },
}
const { evaluate } = compile('is_internal(ip)', { functions })
console.log(evaluate({ ip: '10.0.0.7' }), evaluate({ ip: null })) // true null
