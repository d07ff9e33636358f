import { check } from 'scheelite'

const schema = 'price DECIMAL(9,2), status STRING, owner STRUCT<id: BIGINT>'
const { problems } = check("prise > 5 AND price < 'abc' AND status = NULL", { schema })
console.log(problems[0].reason) // There is no column `prise`. Did you mean `price`?
console.log(problems[0].position) // { start: 0, end: 5 }
console.log(problems[1].severity, problems[1].code) // error CAST_INVALID_INPUT
console.log(problems[2].severity, problems[2].code) // warning COMPARISON_WITH_NULL

const { paths, parameters, dataType } = check('owner.id = :user', { schema })
console.log(paths, parameters, String(dataType)) // [ [ 'owner', 'id' ] ] [ 'user' ] boolean
