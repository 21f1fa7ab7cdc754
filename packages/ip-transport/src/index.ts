// Both ends. A program that needs only one loads less through `./accessory` or `./controller`.
export * from './accessory/index.js';
export * from './controller/index.js';
export * from './json/index.js';
