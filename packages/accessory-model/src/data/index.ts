export {
  type AccessoryData,
  accessoryToData,
  type CharacteristicData,
  type ServiceData,
} from './accessory-data.js';
export { type Definitions, type DefinitionsData, definitionsFromData } from './definitions-data.js';
export { accessoryFromData } from './from-data.js';
