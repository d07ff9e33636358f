import { compile } from 'scheelite'

const late = compile('origin IN (:hubs) AND delay > :minutes', { params: { hubs: ['SFO', 'LAX'], minutes: 15 } })
console.log(late.toSql()) // `origin` IN ('SFO', 'LAX') AND `delay` > 15
