export { inlineDayOf, keepsOrderOfTime } from '../clocks.ts'
