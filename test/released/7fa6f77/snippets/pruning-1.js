import { compile } from 'scheelite'

const { mightMatch } = compile("country IN ('NO', 'SE') AND delay > 60", { schema: 'country STRING, delay INT' })
console.log(mightMatch({ delay: { min: -10, max: 45 } })) // false
console.log(mightMatch({ country: { min: 'DK', max: 'DK' } })) // false
console.log(mightMatch({ country: { min: 'DK', max: 'PL' }, delay: { nullCount: 3, rowCount: 900 } })) // true
