/**
 * A parsed template as compact JSON. A number is a hole, and a string an identifier. An array is a list if it starts
 * with `LIST`, and else a node: its place in `NODE_FIELDS`, then those fields, less any `false` at the end.
 */
export type CompactNode = number | string | null | readonly [code: number, ...fields: unknown[]]

export const LIST = -1

/** The syntax that a template may use. A field that starts with `=` holds a plain value, and any other a node. */
export const NODE_FIELDS: readonly string[] = [
  'Literal =value =bigint',
  'BinaryExpression left =operator right',
  'LogicalExpression left =operator right',
  'AssignmentExpression left =operator right',
  'MemberExpression object property =computed =optional',
  'CallExpression callee arguments =optional',
  'UnaryExpression =operator argument',
  'ExpressionStatement expression',
  'VariableDeclaration =kind declarations',
  'VariableDeclarator id init',
  'IfStatement test consequent alternate',
  'BlockStatement body',
  'ReturnStatement argument',
  'ConditionalExpression test consequent alternate',
  'UpdateExpression =operator argument =prefix',
  'ChainExpression expression',
  'NewExpression callee arguments',
  'SequenceExpression expressions',
  'SpreadElement argument',
  'ArrayExpression elements',
  'ArrayPattern elements',
  'ObjectExpression properties',
  'ObjectPattern properties',
  'Property key value =kind =computed =shorthand =method',
  'AssignmentPattern left right',
  'FunctionDeclaration id params body',
  'FunctionExpression id params body',
  'ArrowFunctionExpression params body',
  'LabeledStatement label body',
  'BreakStatement label',
  'ContinueStatement label',
  'ForStatement init test update body',
  'ForOfStatement left right body',
  'ForInStatement left right body',
  'WhileStatement test body',
  'DoWhileStatement body test',
  'SwitchStatement discriminant cases',
  'SwitchCase test consequent',
  'ThrowStatement argument',
  'TryStatement block handler finalizer',
  'CatchClause param body',
  'EmptyStatement',
]
