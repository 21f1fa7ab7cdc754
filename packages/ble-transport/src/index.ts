// The codecs, which know nothing of radios. The two ends are in ./accessory and ./controller.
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
  valueResponse,
  type WriteRequest,
  writeRequest,
} from './pdu/bodies.js';
export {
  encodeRequest,
  encodeResponse,
  Opcode,
  PduStatus,
  type Reassembler,
  type RequestPdu,
  type ResponsePdu,
  requestDecoder,
  responseDecoder,
} from './pdu/header.js';
export {
  type CharacteristicSignature,
  characteristicSignature,
  Property,
  ServiceProperty,
  type ServiceSignature,
  serviceSignature,
} from './pdu/signature.js';
export { decodeValue, encodeValue } from './pdu/value.js';
