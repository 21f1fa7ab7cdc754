export const bytes = (digits) => Buffer.from(digits.replace(/\s/g, ''), 'hex');
export const hex = (value) => Buffer.from(value).toString('hex');

/** That of RFC 3711, B.3. */
export const MASTER = {
  key: bytes('e1f97a0d3e018be0d64fa32c06de4139'),
  salt: bytes('0ec675ad498afeebb6960b3aabe6'),
};

export function rtp(timestamp = 0, ssrc = 1) {
  const packet = bytes('80e0 0000 00000000 00000000 010203');
  packet.writeUInt32BE(timestamp >>> 0, 4);
  packet.writeUInt32BE(ssrc, 8);
  return packet;
}
