export { IpError, type IpErrorCode } from '../errors.js';
export {
  type AdvertisementStatus,
  Advertiser,
  type AdvertiserOptions,
} from '../mdns/advertiser.js';
export {
  chooseInterfaces,
  type InterfaceChoice,
  type InterfaceOptions,
} from '../mdns/interfaces.js';
export { type IpServer, type IpServerOptions, listenIp } from './server.js';
