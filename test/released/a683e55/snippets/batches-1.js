import { compile } from 'scheelite'

const batch = {
  delay: Int32Array.of(5, 20, 90, 45),
  origin: ['SFO', 'SFO', null, 'LAX'],
}
const late = compile("delay > 15 AND origin NOT IN ('LAX')")
console.log(late.select(batch), late.count(batch)) // Uint32Array(1) [ 1 ] 1
