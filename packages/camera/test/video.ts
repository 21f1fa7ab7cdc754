import { H264Framer } from '../src/formats/h264.js';
import { bytes } from './bytes.js';

/** Parameter sets that x264 wrote. */
export const SPS = {
  main720: '674d401fd9005005bbff0003000410000003001000000303c0f1832480',
  high1080WithBFrames: '67640028acd940780227e5ffc000c00104000003000400000300c83c60c658',
  baseline480: '6742c016d900a03db0110000030001000003001e0f162e48',
  tenBits: '676e0016a6cb201407b60220000003002000000303c1e2c5c9',
  interlaced: '6764001eace402d0937fe0020001e2000003000200000300643e285490',
  high720At50:
    '67640020acb200a00b77fe00060008d404080900000300010000030064604000f424001e84a4d38078c19240',
};
export const PPS = '68ebc3cb20';
/** The beginnings of slices. */
export const SLICES = { I: '658884', P: '419a24', B: '019e41' };

/** Gives a function that makes one stream's frames, each of the kind `I`, `P` or `B`. */
export function framesOf(sps = SPS.main720) {
  const framer = new H264Framer([bytes(sps), bytes(PPS)]);
  return (kind, time) => framer.frame([bytes(SLICES[kind])], time);
}
