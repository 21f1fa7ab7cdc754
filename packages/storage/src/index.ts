export { type DocumentFormat, decodeDocument } from './document.js';
export { StorageError, type StorageErrorCode } from './errors.js';
export { fileStore } from './file-store.js';
export type { Lock, Medium, Replica } from './medium.js';
export { memoryMedium, memoryStore } from './memory-store.js';
export { Store, type StoreOptions } from './store.js';
