export { AccessoryPairing, type AccessoryPairingOptions } from './accessory/accessory-pairing.js';
export type { PairingConnection, PairingEndpoint } from './accessory/connection.js';
export { MAX_FAILED_ATTEMPTS } from './accessory/pair-setup.js';
export { withoutPairing } from './accessory/pairings.js';
export { type PairingAnswer, type PairingStep, storageFailureReply } from './accessory/step.js';
export { ControllerPairing } from './controller/controller-pairing.js';
export type { SetupOptions } from './controller/pair-setup.js';
export type { ControllerSession } from './controller/pair-verify.js';
export { addPairing, listPairings, removePairing } from './controller/pairings.js';
export type { Exchange } from './controller/reply.js';
export { PairingError, type PairingErrorCode } from './error.js';
export type { IdentityOptions } from './identity.js';
export type { ResumeTicket, SessionKeys, VerifiedSession } from './keys.js';
export { PairingType } from './messages.js';
export type { PairedAccessory, Pairing } from './pairing.js';
export { checkControllerId, idFromBytes, idToBytes } from './pairing-id.js';
export {
  displaySetupCode,
  generateSetupCode,
  isBannedSetupCode,
  parseAccessorySetupCode,
  parseSetupCode,
} from './setup-code/code.js';
export {
  generateDeviceId,
  generateSetupId,
  parseDeviceId,
  parseSetupId,
  setupHash,
} from './setup-code/ids.js';
export { decodeSetupPayload, encodeSetupPayload, type SetupPayload } from './setup-code/payload.js';
