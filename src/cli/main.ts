#!/usr/bin/env node
import { loadProgram } from './load-program.ts';

void loadProgram(new URL('program.js', import.meta.url)).program.run(process.argv.slice(2));
