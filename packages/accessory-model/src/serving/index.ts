// What a program needs to serve accessories, and one that only builds them does not.
export { labelOf } from '../parts/reporting.js';
export type { Connection, Requester } from '../requester.js';
export type { Outcome } from '../requests/outcome.js';
export { isControlPoint, lastValue, read } from '../requests/read.js';
export { localRequester } from '../requests/request.js';
export { type Write, write } from '../requests/write.js';
export { hasSnapshot, identify, snapshot } from './accessory-requests.js';
export { describeAccessory } from './describe.js';
export { Hosting, type HostingOptions, type StoredAccessory, storedStateOf } from './hosting.js';
export {
  hasReadHandler,
  holdsDefault,
  relayChange,
  relayIid,
  relayTimeout,
  relayUnpairing,
  relayWrites,
} from './relay.js';
