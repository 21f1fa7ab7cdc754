export { type DumpOptions, dump } from './dump.js';
export { TlvError, type TlvErrorCode } from './error.js';
export { decodeRecords, encodeRecords, type TlvRecord } from './records.js';
export {
  type Field,
  type ListOptions,
  list,
  optional,
  required,
  type Struct,
  sequence,
  struct,
} from './schema.js';
export {
  bool,
  bytes,
  type Codec,
  enumeration,
  float32,
  type Infer,
  sizedBytes,
  string,
  uint,
  uint8,
  uint16,
  uint32,
  uint64,
} from './values.js';
