// The keys of RFC 8032's first two Ed25519 vectors.
export const seed = '9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60';
export const publicKey = 'd75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a';

export const record = {
  AccessoryPairingID: '0e:aa:22:33:44:55',
  AccessoryLTPK: '3d4017c3e843895a92b70aa74d1b7ebc9c982ccf2ec4968cc0cd55f12af4660c',
  iOSPairingId: '5b1c3f0e-8a52-4c1d-9f60-2d7e4a9b0c11',
  iOSDeviceLTSK: seed,
  iOSDeviceLTPK: publicKey,
  AccessoryIP: '192.0.2.7',
  AccessoryPort: 51826,
};
