/** Whether two pieces of code are written alike. */
import type { Range } from '../../source/lines.ts';
import { applyEdits, type Edit, replace } from '../../syntax/edit.ts';
import type { Node } from '../../syntax/tree.ts';
import { descendants, isInside } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { withoutLayout } from '../writing/white-space.ts';
import type { Binding } from './scopes.ts';

/** The text of `code`, less its layout, its comments and the names of its own variables. */
export function spellingOf(job: Job, code: Node): string {
  const own: Binding[] = [];
  const edits: Edit[] = [];
  const strings: string[] = [];
  // Layout can tell where a statement or a block ends.
  const shape: string[] = [];
  const put = ({ start, end }: Range, text: string): void =>
    void edits.push(replace({ start: start - code.start, end: end - code.start }, text));
  for (const node of descendants(code, ({ kind }) => kind !== 'literal')) {
    const binding = job.scopes.bindingOf(node);
    shape.push(node.kind + node.children.length);
    if (node.kind === 'literal') {
      // The names inside a string keep their spelling, so those around it must too.
      if (node.parts?.length) return job.textOf(code);
      strings.push(node.text.replace(/^'([^"\\]*)'$/, job.language.name === 'python' ? '"$1"' : '$&'));
      put(node, '""');
    } else if (binding && isInside(binding.scope, code) && job.textOf(node) === binding.name && binding.name !== '_') {
      if (!own.includes(binding)) own.push(binding);
      put(node, `\`${own.indexOf(binding)}\``);
    }
  }
  const text = withoutLayout(job, applyEdits(job.textOf(code), edits));
  return JSON.stringify([text, strings, shape]);
}
