export type * from '../../../src/web/home/shapes.js';
