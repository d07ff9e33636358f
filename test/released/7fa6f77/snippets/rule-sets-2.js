import { ruleSet } from 'scheelite'

const failures = []
const onError = (error, id) => failures.push(`${id}: ${error.code}`)
const alerts = ruleSet({ share: 'failed / total > 0.1', idle: 'total = 0' }, { onError })
console.log(alerts.match({ failed: 0, total: 0 })) // [ 'idle' ]
console.log(failures) // [ 'share: DIVIDE_BY_ZERO' ]
