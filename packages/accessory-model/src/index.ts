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
export { Accessory, type AccessoryOptions } from './parts/accessory.js';
export { Bridge } from './parts/bridge.js';
export type { Change } from './parts/changes.js';
export type { Characteristic, UpdateOptions } from './parts/characteristic.js';
export type { AccessoryInformationValues } from './parts/information.js';
export type { Codec } from './parts/internals.js';
export type { HandlerOptions, ListenerOptions } from './parts/registration.js';
export type { CharacteristicsOf, Service, ServiceOptions } from './parts/service.js';
export type { Json } from './parts/stored-state.js';
export type { AuditEntry } from './requests/interceptors.js';
export type { Connection, HandlerRequest, Requester } from './requests/request.js';
export { describeStatus, Status, StatusError } from './status.js';
export { fullUuid, shortUuid } from './uuid.js';
export { nameOfValue, valueOfName } from './values/named-values.js';
export { cleanName } from './values/names.js';
export type { Access, CharacteristicProps, PropsChange } from './values/props.js';
export { roundToStep } from './values/steps.js';
export {
  acceptValue,
  fitValue,
  isSameValue,
  valueFromJson,
  valueFromWire,
  valueToJson,
} from './values/values.js';
