/** A value of each scalar type, for cases that try every pair of types. */
export const SAMPLES: Record<string, unknown> = {
  VOID: null,
  BOOLEAN: true,
  TINYINT: 1,
  INT: 1,
  BIGINT: 1n,
  FLOAT: 1,
  DOUBLE: 1,
  'DECIMAL(5,2)': '1.00',
  'DECIMAL(38,0)': '1',
  STRING: '01',
  BINARY: Uint8Array.of(48, 49),
  DATE: '1970-01-01',
  TIMESTAMP: '1970-01-01T08:00:00Z',
  TIMESTAMP_NTZ: '1970-01-01T00:00:00',
}
