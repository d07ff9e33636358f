const QUOTED_OR_COMMENT = /\br'[^']*'|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`|--.*?(?:\n|$)|\/\*.*?\*\//gis
const RELATIONAL = /\b(?:OVER|JOIN|GROUP\s+BY|UNION|INTERSECT|EXCEPT|MINUS|LATERAL)\b|\|>/i
const GENERATOR = /\b(?:(?:pos|variant_)?explode(?:_outer)?|inline(?:_outer)?|stack|json_tuple)\s*\(/i

/** One SELECT of expressions, with no table, window, JOIN, GROUP BY, set operation or generator. */
export function isScalarQuery(sql: string): boolean {
  const bare = sql.replace(QUOTED_OR_COMMENT, ' ').trim()
  return /^SELECT\b/i.test(bare) && !RELATIONAL.test(bare) && !GENERATOR.test(bare) && !hasFromClause(bare)
}

/** FROM also stands in `extract(... FROM ...)` and in IS DISTINCT FROM. */
function hasFromClause(bare: string): boolean {
  const isInSelect = [false]
  for (const [word] of bare.toUpperCase().matchAll(/[()]|\b(?:SELECT|(?:DISTINCT\s+)?FROM)\b/g)) {
    if (word === '(') isInSelect.push(false)
    else if (word === ')') isInSelect.pop()
    else if (word === 'SELECT') isInSelect[isInSelect.length - 1] = true
    else if (word === 'FROM' && isInSelect.at(-1)) return true
  }
  return false
}
