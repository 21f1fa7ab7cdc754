// JSON that keeps 64-bit integers exact.
export { IpError } from '../errors.js';
export { type JsonValue, type ParseJsonOptions, parseJson } from './parse.js';
export { stringifyJson } from './stringify.js';
