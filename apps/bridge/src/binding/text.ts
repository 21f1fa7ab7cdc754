import { Name } from '@hapstack/accessory-model';
import type { Shape } from '../codec/codec.js';

/** Has the codec give or take plain text, for a value that is not yet a characteristic's. */
export const TEXT_SHAPE: Shape = { type: Name, props: { ...Name, maxLen: 256 } };
