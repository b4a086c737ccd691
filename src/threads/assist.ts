import { NONE } from '../../geometry/arrays.ts';
import { Tetrahedra } from '../../geometry/tetrahedra.ts';
import type { Patch } from '../patches/patch.ts';
import { refinePatch } from '../patches/refine-patch.ts';
import { packFailure } from './failure.ts';
import { Mailboxes, State } from './mailboxes.ts';
import type { AssistRequest, Reply } from './messages.ts';

/** A helper thread's whole life: it refines the patches that it finds, until it is ended. */
export function assist({ shared }: AssistRequest, reply: (reply: Reply) => void): never {
  reply({ kind: 'ready' });
  const mailboxes = new Mailboxes(shared);
  const store = new Tetrahedra(0);
  for (let last = 0; ;) {
    const changes = mailboxes.changes;
    const box = mailboxes.take(last);
    if (box === NONE) {
      mailboxes.sleep(changes);
      continue;
    }
    try {
      const refined = refinePatch(mailboxes.read<Patch>(box), store, () => mailboxes.pulse());
      mailboxes.write(box, refined, State.DONE);
    } catch (error) {
      mailboxes.write(box, packFailure(error), State.FAILED);
    }
    last = box;
  }
}
