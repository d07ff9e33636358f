import { col, compile, fn, when } from 'scheelite'

const size = when(col('price').gt(500), 'large').otherwise('small')
const wanted = fn.lower(col('status')).isin('active', 'pending').and(size.eq('large'))
console.log(compile(wanted).test({ status: 'Active', price: 900 })) // true

const tagged = fn.exists(col('tags'), (tag) => tag.startsWith('eu-'))
console.log(compile(tagged).test({ tags: ['us-east', 'eu-west'] })) // true
