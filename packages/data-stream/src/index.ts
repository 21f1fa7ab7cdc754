export { addDataStream, type DataStreamOptions, type DataStreamService } from './accessory.js';
export { DataStreamError, type DataStreamErrorCode } from './error.js';
export { Refusal, ResponseStatus } from './messages.js';
export type { DataStream, EventHandler, Protocol, RequestHandler } from './stream.js';
export {
  type Dictionary,
  decodeValue,
  encodeValue,
  isDictionary,
  Uuid,
  type Value,
} from './values.js';
