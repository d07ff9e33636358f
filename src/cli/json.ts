export { parseWithNumerals, rowParser } from '../json/parse.ts'
