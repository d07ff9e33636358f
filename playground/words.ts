export const digits = (count: number): string => count.toLocaleString('en')
export const counted = (count: number, noun: string): string => `${digits(count)} ${noun}${count === 1 ? '' : 's'}`
