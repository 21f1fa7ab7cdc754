// Names for `secret`, found by search, that make one SRP number start with a zero byte. They hold
// for the code 031-45-154 and a salt of zeros, and each test checks that its zero is really there.
export const ZERO_SALT = Buffer.alloc(16);
export const PLAIN_SECRET = 0;
/** Values of a, against the plain b. */
export const A_FOR_ZERO = { A: 294, S: 137, K: 27, proof2: 9 };
export const B_FOR_ZERO_B = 350;
/** With the a that gives a zero in A, this b gives one in S too. */
export const B_FOR_ZERO_A_AND_S = 304;
