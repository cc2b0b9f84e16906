/** pom.xml. An element is a call of its name, whose one argument is the block of its elements, or else its text. */
import { parseXml, XmlComment, XmlElement, XmlError, type XmlNode } from '@rgrove/parse-xml';
import type { Range } from '../../source/lines.ts';
import type { Node, Tree } from '../../syntax/tree.ts';
import { withinDepth } from '../budget.ts';
import type { Format } from '../language.ts';
import { make, treeOf } from '../lowering.ts';

export const maven: Format = {
  name: 'maven',
  extensions: ['.xml'],
  fileNames: /^pom\.xml$/,
  lineComment: '<!--',
  commentEnd: ' -->',
  parse: (text) => withinDepth(parse(text)),
};

function parse(text: string): Tree {
  const comments: Range[] = [];
  const lower = (node: XmlNode): Node[] => {
    if (node instanceof XmlComment) comments.push({ start: node.start, end: node.end });
    if (!(node instanceof XmlElement)) return [];
    const { start, end, name, children } = node;
    const content = { start: children[0]?.start ?? end, end: children.at(-1)?.end ?? end };
    const statements = children.flatMap(lower);
    const value =
      statements.length > 0
        ? make('block', content, { statements })
        : make('literal', content, { type: 'String', text: node.text.trim() });
    const callee = make('name', { start: start + 1, end: start + 1 + name.length }, { name });
    return [make('call', { start, end }, { callee, typeArgs: [], argLists: [{ ...content, args: [value] }] })];
  };
  try {
    // Maven knows HTML's entities too.
    const options = { includeOffsets: true, preserveComments: true, ignoreUndefinedEntities: true };
    return treeOf(text, parseXml(text, options).children.flatMap(lower), comments, []);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return treeOf(text, [], [], [{ start: error.pos, end: text.length }]);
  }
}
