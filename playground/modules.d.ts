declare module '*.md' {
  const text: string
  export default text
}

/** The little of it that is used. */
declare module 'papaparse' {
  const Papa: {
    parse(
      text: string,
      options: { delimiter: string; newline: string; preview?: number },
    ): { data: string[][]; errors: { row: number; message: string }[] }
  }
  export default Papa
}
