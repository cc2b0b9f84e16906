/**
 * A copy of tree-sitter's tree in plain objects, with the same names for what the lowerings use. Each question to one
 * of tree-sitter's own nodes is a call into WASM, and those took longer than parsing.
 */
import type { Tree } from 'web-tree-sitter';
import type { Range } from '../source/lines.ts';

const LEAF: Concrete[] = [];

export class Concrete {
  children = LEAF;

  constructor(
    readonly type: string,
    readonly isNamed: boolean,
    /** Its field in its parent. */
    readonly field: string | null | undefined,
    readonly startIndex: number,
    public endIndex: number,
    private readonly source: string,
  ) {}

  get text(): string {
    return this.source.slice(this.startIndex, this.endIndex);
  }

  get isError(): boolean {
    return this.type === 'ERROR';
  }

  get hasError(): boolean {
    // What the parser has made up has no width.
    const isMissing = this.startIndex === this.endIndex;
    return this.isError || isMissing || this.children.some((child) => child.hasError);
  }

  /** A comment, or a backslash that continues a line. */
  get isTrivia(): boolean {
    return isComment(this.type) || this.type === 'line_continuation';
  }

  get firstChild(): Concrete | undefined {
    return this.children[0];
  }

  get lastChild(): Concrete | undefined {
    return this.children.at(-1);
  }

  childForFieldName(name: string): Concrete | undefined {
    for (const child of this.children) if (child.field === name) return child;
    return undefined;
  }

  descendantsOfType(type: string): Concrete[] {
    return this.type === type ? [this] : this.children.flatMap((child) => child.descendantsOfType(type));
  }
}

/**
 * The functions behind `TreeCursor`. They keep the cursor in a buffer, which that class writes and reads back around
 * every call, at several times the cost of the call. They are no public API, so web-tree-sitter is pinned.
 */
export type Runtime = Record<
  '_ts_tree_root_node_wasm' | `_ts_tree_cursor_${Move | Question}_wasm`,
  (tree: number) => number
>;
type Move = 'new' | 'delete' | 'goto_first_child' | 'goto_next_sibling' | 'goto_parent';
type Question = 'current_node_type_id' | 'current_node_is_named' | 'current_field_id' | 'start_index' | 'end_index';

interface Copy {
  root: Concrete;
  comments: Range[];
  depth: number;
}

export function copyOf(tree: Tree, text: string, runtime: Runtime): Copy {
  const { _ts_tree_cursor_goto_first_child_wasm: down, _ts_tree_cursor_goto_parent_wasm: up } = runtime;
  const { _ts_tree_cursor_goto_next_sibling_wasm: on, _ts_tree_cursor_current_node_type_id_wasm: typeId } = runtime;
  const { _ts_tree_cursor_start_index_wasm: start, _ts_tree_cursor_end_index_wasm: end } = runtime;
  const { _ts_tree_cursor_current_field_id_wasm: fieldId, _ts_tree_cursor_current_node_is_named_wasm: isNamed } =
    runtime;
  const { types, fields } = tree.language;
  const address = (tree as unknown as [number])[0];
  const comments: Range[] = [];
  const current = (): Concrete => {
    const type = types[typeId(address)] ?? 'ERROR';
    const node = new Concrete(
      type,
      isNamed(address) === 1,
      fields[fieldId(address)],
      start(address),
      end(address),
      text,
    );
    // A line comment takes in the CR of a CRLF, which is not part of it.
    if (isComment(type)) comments.push({ start: node.startIndex, end: node.startIndex + node.text.trimEnd().length });
    return node;
  };
  // After a comment, Scala's indented block takes in the line break below it, and so does all that ends with it.
  let overrun = -1;
  const close = (node: Concrete | undefined): void => {
    if (!node?.lastChild || (node.type !== 'indented_block' && node.endIndex !== overrun)) return;
    overrun = node.endIndex;
    node.endIndex = node.lastChild.endIndex;
  };

  runtime._ts_tree_root_node_wasm(address);
  runtime._ts_tree_cursor_new_wasm(address);
  const root = current();
  const open: Concrete[] = [];
  let depth = 0;
  for (let node: Concrete | undefined = root; node; ) {
    if (down(address)) {
      depth = Math.max(depth, open.push(node));
      node.children = [current()];
    } else {
      for (; open.length > 0 && !on(address); close(open.pop())) up(address);
      open.at(-1)?.children.push(current());
    }
    node = open.at(-1)?.lastChild;
  }
  runtime._ts_tree_cursor_delete_wasm(address);
  return { root, comments, depth };
}

function isComment(type: string): boolean {
  return type === 'comment' || type === 'line_comment' || type === 'block_comment';
}
