import { type Code, call, member, UNARY } from '../../syntax/code.ts';
import { library } from '../../syntax/holes.ts';
import type { Method, Node } from '../../syntax/tree.ts';
import { DOUBLE, INT, LONG, type Type, type } from '../../syntax/type.ts';
import { argumentsOf, methodOn, numberOf } from '../../syntax/walk.ts';
import type { Collections, EmptyCollection, Operation, Qualify, Respell, Use } from '../collections.ts';
import { mustSpell, spell } from './spell.ts';

const NUMBERS: Record<string, Type> = { Int: INT, Long: LONG, Double: DOUBLE };
const UNWRAPPERS = ['get', 'getAsInt', 'getAsLong', 'getAsDouble', 'orElse', 'orElseThrow'];
const TO_LIST: Operation = { is: 'convert', container: 'List' };

const SORTS: Record<string, EmptyCollection['sort']> = {
  ArrayList: 'List',
  LinkedList: 'List',
  HashSet: 'Set',
  TreeSet: 'Set',
  HashMap: 'Map',
  TreeMap: 'Map',
};

export const collections: Collections = {
  useOf(node, qualify): Use | undefined {
    const { parent } = node;
    if (parent?.kind === 'cast')
      return ['Collection', 'Iterable'].includes(parent.type.name) ? use(parent, [{ is: 'convert' }]) : undefined;
    const called = methodOn(node);
    if (called)
      return (
        withOptionalResult(called) ??
        distinctCount(called) ??
        prefix(called, qualify) ??
        use(called, methodCall(called, qualify))
      );
    const [first, second] = parent ? argumentsOf(parent) : [];
    if (!parent || first !== node) return undefined;
    if (parent.kind === 'new') return second ? undefined : use(parent, constructed(parent.type.name));
    return use(parent, staticCall(qualify(parent.kind === 'call' ? parent.callee : parent), second));
  },

  functionNamed: (fn, qualify) => (fn.kind === 'method-reference' ? staticCall(qualify(fn)) : undefined),

  emptyCollection(node, qualify): EmptyCollection | undefined {
    const isNew = node.kind === 'new' && !node.body;
    const className = isNew ? node.type.name : (qualify(node)?.match(/^(?:Lists|Sets|Maps)\.new(\w+)$/)?.[1] ?? '');
    const sort = Object.hasOwn(SORTS, className) ? SORTS[className] : undefined;
    return sort && argumentsOf(node).length === 0 ? { sort, className } : undefined;
  },
};

function use(node: Node, operations: Operation[] | undefined): Use | undefined {
  return operations && { node, operations };
}

function constructed(className: string): Operation[] | undefined {
  if (className === 'ArrayList') return [TO_LIST];
  return className === 'HashSet' ? [distinctSet()] : undefined;
}

function staticCall(name: string | undefined, second?: Node): Operation[] | undefined {
  if (name === 'StreamSupport.stream') return [{ is: 'convert', container: 'Stream' }];
  if (name === 'Collections.sort') return [{ is: 'sort', respell: sorting(second), inPlace: true }];
  if (name === 'Collections.max' || name === 'Collections.min')
    return [extreme(name.endsWith('max') ? 'max' : 'min', second)];
  if (second) return undefined;
  switch (name) {
    case 'Iterables.size':
    case 'Iterators.size':
    case 'IterableUtils.size':
      return [{ is: 'size', type: INT }];
    case 'Lists.newArrayList':
    case 'ImmutableList.copyOf':
    case 'IteratorUtils.toList':
    case 'IterableUtils.toList':
      return [TO_LIST];
    case 'Streams.stream':
      return [{ is: 'convert', container: 'Stream' }];
    case 'Sets.newHashSet':
      return [distinctSet()];
    default:
      return undefined;
  }
}

/** `max`, `min`, `average` and `reduce` give an Optional, which is read together with the call that unwraps it. */
function withOptionalResult(called: Method): Use | undefined {
  const unwrapper = methodOn(called);
  const [first, second] = argumentsOf(called);
  if (!unwrapper || !UNWRAPPERS.includes(unwrapper.name) || second) return undefined;
  const [fallback] = argumentsOf(unwrapper);
  if (fallback && unwrapper.name !== 'orElse') return undefined;
  const ifEmpty = { fallback };
  if (called.name === 'average') return use(unwrapper, [{ is: 'mean', ifEmpty }]);
  if (called.name === 'reduce' && first) return use(unwrapper, [{ is: 'reduce', fn: first, ifEmpty }]);
  if (called.name !== 'max' && called.name !== 'min') return undefined;
  return use(unwrapper, [
    { ...(first ? extreme(called.name, first) : { is: 'extreme', which: called.name }), ifEmpty },
  ]);
}

function distinctCount(called: Method): Use | undefined {
  const next = methodOn(called);
  if (called.name !== 'distinct' || next?.name !== 'count') return undefined;
  return use(next, [{ is: 'distinct', finish: (set) => spell.converted(member(set, 'size()', INT), LONG) }]);
}

function methodCall(called: Method, qualify: Qualify): Operation[] | undefined {
  const [first, second, third] = argumentsOf(called);
  const { name } = called;
  if (name === 'sorted' || name === 'sort') return [{ is: 'sort', respell: sorting(first), inPlace: name === 'sort' }];
  if (!first) return withoutArguments(name);
  if (second && !third && name === 'reduce') return [{ is: 'fold', initial: first, fn: second, accumulatorAt: 0 }];
  if (second) return undefined;

  const number = NUMBERS[name.replace('mapTo', '')];
  if (number)
    return [
      { is: 'map', fn: first },
      { is: 'convert', element: number, container: 'NumberStream' },
    ];
  switch (name) {
    case 'map':
    case 'filter':
      return [{ is: name, fn: first }];
    case 'anyMatch':
    case 'allMatch':
      return [
        { is: 'map', fn: first },
        { is: 'truth', every: name === 'allMatch' },
      ];
    case 'noneMatch':
      return [
        { is: 'filter', fn: first },
        { is: 'any', negated: true },
      ];
    case 'limit':
      return [{ is: 'take', count: first }];
    case 'forEach':
    case 'forEachRemaining':
      return [{ is: 'each', fn: first }];
    case 'collect':
      return collector(first, qualify);
    default:
      return undefined;
  }
}

function withoutArguments(name: string): Operation[] | undefined {
  switch (name) {
    case 'iterator':
    case 'spliterator':
      return [{ is: 'convert', container: 'Iterator' }];
    case 'stream':
    case 'boxed':
      return [{ is: 'convert', container: 'Stream' }];
    case 'size':
    case 'count':
    case 'getExactSizeIfKnown':
      return [{ is: 'size', type: name === 'size' ? INT : LONG }];
    case 'isEmpty':
      return [{ is: 'any', negated: true }];
    case 'sum':
      return [{ is: 'sum' }];
    case 'distinct':
      return [{ is: 'distinct', keepsOrder: true }];
    default:
      return undefined;
  }
}

/** `list.subList(0, Math.min(n, list.size()))`. A plain `n` would throw on a short list. */
function prefix(called: Method, qualify: Qualify): Use | undefined {
  const [from, to] = argumentsOf(called);
  const list = called.receiver;
  if (called.name !== 'subList' || numberOf(from) !== 0 || !to || qualify(to) !== 'Math.min' || list.kind !== 'name')
    return undefined;
  const size = argumentsOf(to).find(
    (bound): bound is Method =>
      bound.kind === 'method' &&
      bound.name === 'size' &&
      bound.receiver.kind === 'name' &&
      bound.receiver.name === list.name,
  );
  const count = argumentsOf(to).find((bound) => bound !== size);
  return size && count && { node: called, operations: [{ is: 'take', count }], alsoReads: size.receiver };
}

function collector(node: Node, qualify: Qualify): Operation[] | undefined {
  const nameOf = (each: Node): string | undefined =>
    qualify(each.kind === 'call' ? each.callee : each)?.match(/^Collectors\.(\w+)$/)?.[1];
  const name = nameOf(node);
  const [fn, downstream, ...rest] = argumentsOf(node);
  if (name === 'toList') return [TO_LIST];
  if (name === 'toSet') return [{ is: 'distinct', finish: (set) => asInterface(copied('HashSet', set)) }];
  if (name === 'counting') return [{ is: 'size', type: LONG }];
  if (!name || !fn || rest.length > 0) return undefined;
  if (name === 'groupingBy')
    return downstream && nameOf(downstream) === 'counting'
      ? [
          { is: 'map', fn },
          { is: 'tally', type: LONG, finish: (table) => asInterface(copied('HashMap', table)) },
        ]
      : undefined;
  const element = NUMBERS[name.replace(/^(summing|averaging)/, '')];
  return (
    element && [
      { is: 'map', fn },
      { is: 'convert', element },
      name.startsWith('summing') ? { is: 'sum' } : { is: 'mean' },
    ]
  );
}

function distinctSet(): Operation {
  return { is: 'distinct', finish: (set) => copied('HashSet', set) };
}

/** A set shrinks when it is deserialized. The copy has the capacity, and so the order, of one that was filled here. */
function copied(className: string, state: Code): Code {
  return call(`new ${library(`java.util.${className}`)}<>`, [state], state.type);
}

/** A collector's result is declared as the interface, and an RDD's element type follows that. */
function asInterface(collection: Code): Code {
  const text = mustSpell(type(collection.type.name, ...collection.type.args));
  return { text: `(${text}) ${collection.text}`, precedence: UNARY, type: { ...collection.type, text } };
}

function extreme(which: 'max' | 'min', comparator?: Node): Operation & { is: 'extreme' } {
  const among: Respell = (list, quote) =>
    call(`${library('java.util.Collections')}.${which}`, [list, ...(comparator ? [quote(comparator)] : [])]);
  return { is: 'extreme', which, among };
}

function sorting(comparator?: Node): Respell {
  return (stream, quote) =>
    member(stream, `sorted(${comparator && comparator.kind !== 'literal' ? quote(comparator).text : ''})`);
}
