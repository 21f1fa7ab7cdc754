export { IpError, type IpErrorCode } from '../errors.js';
export {
  type BrowseListener,
  type BrowseOptions,
  browseIp,
  discoverIp,
  type IpBrowser,
} from '../mdns/browser.js';
export type { IpSighting } from '../mdns/sighting.js';
export {
  connectIp,
  type IpConnection,
  type IpConnectOptions,
  type IpEndpoint,
} from './connection.js';
