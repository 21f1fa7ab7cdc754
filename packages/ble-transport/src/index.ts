// The codecs, which know nothing of radios. The two ends are in ./accessory and ./controller.

export {
  type CharacteristicSignature,
  characteristicSignature,
  Opcode,
  PduStatus,
  Property,
  type RequestPdu,
  type ResponsePdu,
  ServiceProperty,
  type ServiceSignature,
  serviceSignature,
  valueResponse,
  type WriteRequest,
  writeRequest,
} from '@hapstack/pdu';
export {
  type Broadcast,
  decodeBroadcast,
  encodeBroadcast,
  openBroadcast,
  type SealedBroadcast,
} from './advertisement/broadcast.js';
export {
  decodeAdvertisement,
  encodeAdvertisement,
  type RegularAdvertisement,
} from './advertisement/regular.js';
export { BleError, type BleErrorCode } from './error.js';
export {
  type CharacteristicConfiguration,
  characteristicConfiguration,
  type ProtocolConfigurationRequest,
  type ProtocolConfigurationResponse,
  protocolConfigurationRequest,
  protocolConfigurationResponse,
} from './pdu/configuration.js';
export {
  encodeRequest,
  encodeResponse,
  type Reassembler,
  requestDecoder,
  responseDecoder,
} from './pdu/fragments.js';
export { decodeValue, encodeValue } from './pdu/value.js';
