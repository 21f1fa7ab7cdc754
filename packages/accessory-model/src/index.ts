export { type Catalog, catalog } from './catalog/catalog.js';
export { Category } from './catalog/categories.js';
export * from './catalog/entries.js';
export {
  type CharacteristicDefinition,
  type CharacteristicType,
  defineCharacteristic,
  defineService,
  type FormatValue,
  isButton,
  type NamedValues,
  type NoNamedValues,
  type RequiredOf,
  type ServiceDefinition,
  type ServiceType,
  type ValueOf,
  type ValuesOf,
} from './definitions.js';
export type { Format, Perm, WireValue } from './description.js';
export type { Id } from './id.js';
export type { SnapshotRequest } from './link/messages.js';
export type { Logger } from './logger.js';
export { ModelError, type ModelErrorCode } from './model-error.js';
export type {
  AccessoryInformationValues,
  AuditEntry,
  Change,
  Characteristic,
  CharacteristicsOf,
  Codec,
  HandlerOptions,
  Json,
  ListenerOptions,
  Service,
  ServiceOptions,
  UpdateOptions,
} from './parts/parts.js';
export type { Connection, HandlerRequest, Requester } from './requester.js';
export { describeStatus, Status, StatusError } from './status.js';
export { Accessory, type AccessoryOptions } from './tree/accessory.js';
export { Bridge } from './tree/bridge.js';
export { fullUuid, shortUuid } from './uuid.js';
export { flagOfWord, nameOfValue, valueOfName, valueOfWord } from './values/named-values.js';
export { cleanName } from './values/names.js';
export {
  type Access,
  type CharacteristicProps,
  isBytesFormat,
  isNumberFormat,
  type PropsChange,
} from './values/props.js';
export { roundToStep } from './values/steps.js';
export {
  acceptValue,
  fitValue,
  isSameValue,
  valueFromJson,
  valueFromWire,
  valueToJson,
} from './values/values.js';
