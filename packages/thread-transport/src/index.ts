// The codecs, which know nothing of sockets. The two ends are in ./accessory and ./controller.
export { decodeDatabase, encodeDatabase } from './database.js';
export { joinRequests } from './dataset.js';
export { ThreadError, type ThreadErrorCode } from './error.js';
export {
  type EventPdu,
  eventPayload,
  type PayloadCodec,
  requestPayload,
  responsePayload,
} from './payloads.js';
