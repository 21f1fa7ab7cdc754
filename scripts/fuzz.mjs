// Runs every property test for longer and with a fresh seed. `FUZZ_SEED` repeats a run.
import { randomInt } from 'node:crypto';
import { install, run } from './tools.mjs';

process.env.FUZZ_SEED ??= String(randomInt(2 ** 31));
process.env.FUZZ_RUNS ??= '20000';
console.log(`FUZZ_SEED=${process.env.FUZZ_SEED} FUZZ_RUNS=${process.env.FUZZ_RUNS}`);
install();
run('pnpm --filter "@hapstack/*" --no-bail run test .property. --passWithNoTests --testTimeout=0');
