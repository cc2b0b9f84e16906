/** Scala's types, patterns and imports: the parts of its syntax that hold no expression. */
import type { Node, TypeParameter, TypeRef } from '../../syntax/tree.ts';
import {
  type Concrete,
  field,
  fieldsOf,
  make,
  opaque,
  parenthesized,
  partsOf,
  required,
  typeRef,
  variable,
} from '../lowering.ts';

export function type(node: Concrete): TypeRef {
  const parts = partsOf(node);
  const [first, args] = parts;
  if (first && node.type === 'generic_type') return typeRef(node, first.text, partsOf(args).map(type));
  if (first && node.type === 'tuple_type')
    return parts.length === 1 ? type(first) : typeRef(node, 'Tuple', parts.map(type));
  // `RDD[(K, V)] with Metadata[M]` is used as its first part.
  if (first && ['compound_type', 'applied_constructor_type'].includes(node.type)) return type(first);
  if (first && node.type === 'repeated_parameter_type') return typeRef(node, 'Seq', [type(first)]);
  if (node.type === 'function_type') return typeRef(node, 'Function', [type(field(node, 'return_type'))]);
  return typeRef(node, node.type.endsWith('identifier') ? node.text : '?');
}

export function typeParameters(list: Concrete | undefined): TypeParameter[] {
  const found: TypeParameter[] = [];
  for (const part of partsOf(list)) {
    if (part.type === 'context_bound') found.at(-1)?.bounds.push(type(field(part, 'type')).name);
    else if (part.type === 'identifier' || part.type.endsWith('variant_type_parameter')) {
      found.push({ name: /\w+/.exec(part.text)?.[0] ?? '', bounds: part.text.match(/ClassTag/) ?? [] });
    }
  }
  return found;
}

/** `type Rec` is a type parameter that subclasses fill in. */
export function abstractTypes(body: Concrete | undefined): TypeParameter[] {
  const declared = partsOf(body).filter(
    (member) => member.type === 'type_definition' && !member.children.some((token) => token.type === '='),
  );
  return declared.map((member) => ({ name: member.childForFieldName('name')?.text ?? '', bounds: [] }));
}

/** In a `case`, a capitalised or quoted name is a constant to compare with; in a `val`, it is bound. */
export function pattern(node: Concrete, bindsAnyName = false): Node {
  const parts = partsOf(node);
  switch (node.type) {
    case 'wildcard':
      return variable(node);
    case 'identifier':
      return bindsAnyName || /^[\p{Ll}\p{Lo}_]/u.test(node.text)
        ? variable(node, { name: unquoted(node) })
        : make('name', node, { name: unquoted(node) });
    case 'identifiers':
      return opaque(
        node,
        parts.map((part) => variable(part)),
      );
    case 'tuple_pattern':
      if (parts.length === 1) return parenthesized(pattern(required(parts[0])), node);
      return make('tuple', node, { items: parts.map((part) => pattern(part)) });
    case 'typed_pattern': {
      const inner = field(node, 'pattern');
      if (partsOf(inner).length > 0) return opaque(node, [pattern(inner)]);
      return variable(inner, { type: type(field(node, 'type')) }, node);
    }
    case 'stable_identifier':
      return opaque(
        node,
        parts
          .slice(0, 1)
          .map((owner) => (owner.type === 'identifier' ? make('name', owner, { name: owner.text }) : pattern(owner))),
      );
    default:
      return opaque(
        node,
        parts.map((part) => pattern(part)),
      );
  }
}

export function unquoted(name: Concrete): string {
  return name.text.replaceAll('`', '');
}

export function imports(node: Concrete): Node {
  const names: { local: string; qualified: string }[] = [];
  const wildcards: string[] = [];
  const roots: Node[] = [];
  let path: string[] = [];
  const select = (selector: Concrete): void => {
    if (selector.type === 'namespace_selectors') partsOf(selector).forEach(select);
    else if (selector.type.includes('wildcard')) wildcards.push(path.join('.'));
    else {
      const name = (selector.childForFieldName('name') ?? selector).text;
      names.push({ local: selector.childForFieldName('alias')?.text ?? name, qualified: [...path, name].join('.') });
    }
  };

  // One statement can hold several imports, between commas.
  const tokens = node.children.slice(1).filter((token) => token.type === ',' || (token.isNamed && !token.isTrivia));
  const paths = fieldsOf(node, 'path');
  tokens.forEach((token, i) => {
    if (token.type === ',') path = [];
    else if (path.length === 0 && paths.includes(token)) {
      roots.push(make('name', token, { name: token.text }));
      path.push(token.text);
    } else if (tokens[i + 1] && tokens[i + 1]?.type !== ',') path.push(token.text);
    else select(token);
  });
  // `import grouped._` is a use of `grouped`.
  return make('import', node, { names, wildcards, roots });
}
