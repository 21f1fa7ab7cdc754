import fc from 'fast-check';

// Fixed by default, so that a failure repeats. `npm run fuzz` sets both for a long, fresh run.
fc.configureGlobal({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 200),
});
