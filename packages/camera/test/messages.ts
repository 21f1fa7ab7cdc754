// A controller's messages, byte by byte.
import { bytes, hex, MASTER } from './bytes.js';

export const SESSION = '11'.repeat(16);
const KEYS = `25 010100 0210 ${hex(MASTER.key)} 030e ${hex(MASTER.salt)}`;

/** To ports 5000 and 5002 of 127.0.0.1, unless another video port is given. */
export const setup = (port = '8813') =>
  bytes(`0110 ${SESSION} 0316 010100 0209 3132372e302e302e31 0302 ${port} 0402 8a13
    04${KEYS} 05${KEYS}`);
export const SETUP = setup();

export const command = (number, rest = '') => bytes(`0115 0110 ${SESSION} 0201 0${number} ${rest}`);

/** High 4.0, 1280×720 at 30 and 299 kbit/s; Opus at 16 kHz, 20 ms and 24 kbit/s. */
export const START = command(
  1,
  `0234 010100 0209 010102 020102 030100 030b 01020005 0202d002 03011e
    0417 010163 020401000000 03022b01 04040000003f 05026205
  032c 010103 020c 010101 020100 030101 040114
    0316 01016e 020402000000 03021800 04040000a040 06010d 040100`,
);

/** 640×360 at 30 and 132 kbit/s. */
export const RECONFIGURE = command(
  4,
  '0219 030b 01028002 02026801 03011e 040a 03028400 040400000000',
);
