export type * from '../../src/web/shapes.js';
