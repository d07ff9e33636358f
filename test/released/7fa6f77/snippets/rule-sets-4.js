import { ruleSet } from 'scheelite'

console.log(ruleSet({ late: 'delay > 15' }).toSql()) // array_except(array(CASE WHEN `delay` > 15 THEN 'late' END), array(NULL))
