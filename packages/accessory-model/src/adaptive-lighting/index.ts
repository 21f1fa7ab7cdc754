export { type AdaptiveLighting, addAdaptiveLighting } from './adaptive-lighting.js';
