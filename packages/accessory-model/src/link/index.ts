// What transports and roles share. It loads neither the catalog nor the classes of the model.
export type * from '../description.js';
export * from '../id.js';
export type * from '../logger.js';
export * from '../status.js';
export type * from './accessory-link.js';
export type * from './controller-link.js';
export type * from './messages.js';
export * from './transports.js';
