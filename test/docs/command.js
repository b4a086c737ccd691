// The built command, but that `view` opens no browser and stops once it is serving.
import process from 'node:process';
import program from '../../dist/src/cli/program.js';

const args = process.argv.slice(2);
await program.run(args[0] === 'view' ? [...args, '--no-open'] : args);
process.emit('SIGINT');
