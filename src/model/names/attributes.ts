/** The attributes of a Python object, which are declared nowhere. */
import { groupedBy, memoized } from '../../source/memo.ts';
import type { Assign, Class, Method } from '../../syntax/tree.ts';
import { enclosing, findAll } from '../../syntax/walk.ts';

export function isAttribute({ argLists, receiver }: Method): boolean {
  return argLists.length === 0 && receiver.kind === 'name' && receiver.name === 'self';
}

const attributesOf = memoized((owner: Class) =>
  groupedBy(findAll(owner, 'method').filter(isAttribute), ({ name }) => name),
);

/** Each `self.x` in the class around this one. */
export function mentionsOf(attribute: Method): Method[] {
  const owner = enclosing(attribute, 'class');
  return (owner && attributesOf(owner).get(attribute.name)) ?? [attribute];
}

export function assignmentsTo(attribute: Method): Assign[] {
  return mentionsOf(attribute).flatMap((use) =>
    use.parent?.kind === 'assign' && use.parent.target === use ? [use.parent] : [],
  );
}
