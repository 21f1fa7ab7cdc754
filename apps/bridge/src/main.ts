#!/usr/bin/env node
import { codeOf, messageOf } from '@hapstack/util';
import { CommanderError } from 'commander';
import { createProgram } from './program.js';

// A bridge outlives its terminal, and whatever reads its log.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    // An error without a code is a fault of ours, and its trace belongs in the report.
    console.error(codeOf(error) ? messageOf(error) : error);
    process.exitCode = 1;
  }
}

// The program is bundled as CommonJS, which has no `await` at the top level.
createProgram().parseAsync().catch(fail);
