export type { AccessoryConfig, CharacteristicConfig, Config, ServiceConfig } from './config.js';
export { ConfigError, formatMistakes, type Mistake } from './mistake.js';
