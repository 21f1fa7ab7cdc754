export { type Answer, answerRead, answerWrite, bytesAnswer, statusAnswer } from './answers.js';
export { TTL_UNIT_MS, valueResponse, type WriteRequest, writeRequest } from './bodies.js';
export { join, view } from './bytes.js';
export {
  Database,
  type Entry,
  type SignatureStore,
  type Signatures,
  type Signed,
  type SignedService,
} from './database.js';
export { PduError, type PduErrorCode } from './error.js';
export {
  nameIn,
  Opcode,
  type PduKind,
  PduStatus,
  REQUEST,
  RESPONSE,
  type RequestPdu,
  type ResponsePdu,
} from './header.js';
export { type Attribute, type Layout, layOut } from './layout.js';
export { type Outcome, readOutcome, statusOf, writeBody, writeOutcome } from './outcomes.js';
export {
  type CharacteristicSignature,
  characteristicSignature,
  Property,
  ServiceProperty,
  type ServiceSignature,
  serviceSignature,
} from './signature.js';
export { AID, CharacteristicType, endpointTypes, isButton, ServiceType } from './types.js';
export { gattUuid, hapType, typeCodec } from './uuid.js';
export { decodeValue, encodeValue, widthOf } from './value.js';
