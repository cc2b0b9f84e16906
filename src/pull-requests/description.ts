/** The words of a request, for the owner who must approve it, and those of its commits. */
import { placeIn } from '../engine/places.ts';
import { codeSpan, prose } from '../report/markup.ts';
import { counted, printable } from '../report/printer.ts';
import { byCost, measurementsOf } from '../report/ranking.ts';
import type { Migration, Note, Step } from './migration.ts';
import type { Wording } from './services/service.ts';

const GITHUB_LIMIT = 65_536;
/** In bytes, which are never fewer than characters, and with room for the owner's words. */
const LARGEST_BODY = 60_000;
const LONGEST_TEXT = 500;
/** Nobody reads more of what did not change. */
const MOST_LEFT_ALONE = 30;
const TITLE = 'Make Spark jobs cheaper: ';
/** Our part of a body. */
const OURS = /^<!-- spark-mod -->$.*^<!-- spark-mod (\w+) -->$/ms;

/** A commit's message can close an issue or mention someone, so it has nothing from the repository. */
export function commitMessageOf({ transform, summary, edits, files }: Step): string {
  const doubtful = edits.filter(({ assumes }) => assumes).length;
  return [
    printable(summary).replace(/\.$/, ''),
    '',
    `spark-mod's ${transform} made ${counted(edits.length, 'edit')} in ${counted(files.length, 'file')}.`,
    ...(doubtful > 0 ? [`The results stay the same only under an assumption for ${doubtful} of them.`] : []),
  ].join('\n');
}

/** The commit that a body was written for. */
export function commitDescribedIn(body: string): string | undefined {
  return OURS.exec(body)?.[1];
}

/** A title that the owner has changed stays, and so does what they wrote around our part of the body. */
export function rewording(theirs: Wording, ours: Wording): Wording {
  const body = OURS.test(theirs.body)
    ? theirs.body.replace(OURS, () => ours.body)
    : `${theirs.body}\n\n${ours.body}`.trim();
  return {
    title: theirs.title === '' || theirs.title.startsWith(TITLE) ? ours.title : theirs.title,
    body: body.length > GITHUB_LIMIT ? ours.body : body,
  };
}

export function wordingOf(migration: Migration, commit: string, wasChecked: boolean): Wording {
  const names = migration.steps.map(({ transform }) => transform).join(', ');
  // The lists are cut alike until all fits. Assumptions are cut last.
  for (let most = 1024; ; most >>= 1) {
    const body = `<!-- spark-mod -->\n\n${sectionsOf(migration, wasChecked, most).join('\n\n')}\n\n<!-- spark-mod ${commit} -->`;
    if (Buffer.byteLength(body) <= LARGEST_BODY || most === 0) return { title: (TITLE + names).slice(0, 200), body };
  }
}

function sectionsOf(
  { steps, withheld, advice, declined, unread, ofLogs }: Migration,
  wasChecked: boolean,
  most: number,
): string[] {
  const ranked = steps
    .map((step) => ({ ...step, edits: step.edits.toSorted(byCost) }))
    .sort((a, b) => byCost(a.edits[0], b.edits[0]));
  const edits = ranked.flatMap((step) => step.edits);
  const doubtful = edits.filter(({ assumes }) => assumes);
  const files = new Set(edits.map(({ path }) => path)).size;
  const few = Math.min(most, MOST_LEFT_ALONE);
  const leftAlone = [
    ...folded(
      `${counted(advice.length, 'piece')} of advice`,
      advice.toSorted(byCost),
      few,
      (note) => `${note.transform}: ${measured(note)}`,
    ),
    ...folded(
      `${counted(withheld.length, 'edit')} that would rest on an assumption`,
      withheld.toSorted(byCost),
      few,
      (note) => `${note.transform}: ${assumptionOf(note)}`,
    ),
    ...folded(
      `${counted(declined.length, 'place')} where an edit would be wrong or would not pay`,
      declined,
      few,
      (note) => `${note.transform}: ${sentence(note.text)}`,
    ),
    ...folded(`${counted(unread.length, 'file')} that could not be read in full`, unread, few, (note) =>
      sentence(note.text),
    ),
  ];
  return [
    `spark-mod made ${counted(edits.length, 'edit')} in ${counted(files, 'file')}, so that these Spark jobs cost less and give the same results.` +
      ` ${doubtful.length > 0 ? '**Some rest on an assumption: please check those below.**' : 'For each, the source shows that the results stay the same.'}` +
      ` ${wasChecked ? 'The check command of this migration passed on the result.' : 'Nothing was compiled or run, so let your own tests pass first.'}`,
    ...(doubtful.length > 0 ? ['## Assumptions to check', listOf(doubtful, most * 8, assumptionOf, '- [ ]')] : []),
    '## What changed, and why it is faster',
    'There is one commit for each transform. Line numbers are those before the change.',
    ...(edits.some(({ cost }) => cost) ? ['The code that took the most task time in a logged run comes first.'] : []),
    ...ofLogs.slice(0, few).map(sentence),
    ...ranked.flatMap(({ transform, summary, why, bet, edits: own }) => [
      `### ${transform}`,
      why?.split('\n\n')[0]?.replaceAll('\n', ' ') ?? sentence(summary),
      ...(bet ? [`It pays only if ${bet}.`] : []),
      listOf(own, most, measured),
    ]),
    ...(leftAlone.length > 0 ? ['## What was left alone', ...leftAlone] : []),
    '## How to opt out',
    [
      '- **All of this:** close it without merging. This migration will not be opened again.',
      `- **One edit:** on the base branch, put a comment \`spark-mod: ignore ${steps[0]?.transform}\` above the statement, with the transform's name. The next run takes that edit out, unless it is the only one: then close this.`,
      '- **Files, or the whole repository:** list them under `ignore` in a `spark-mod.json`, as in `{ "ignore": ["*"] }`.',
      '- **To change it yourself:** push to this branch. spark-mod then leaves the branch alone.',
    ].join('\n'),
  ];
}

function folded(title: string, notes: Note[], most: number, say: (note: Note) => string): string[] {
  return notes.length > 0 ? [`<details><summary>${title}</summary>`, listOf(notes, most, say), '</details>'] : [];
}

/** Places of which the same is said share an item. */
function listOf(notes: Note[], most: number, say: (note: Note) => string, bullet = '-'): string {
  const items = new Map<string, string[]>();
  for (const note of notes.slice(0, most)) {
    const path = note.path.slice(-LONGEST_TEXT);
    const place = codeSpan(note.at ? placeIn(path, note.at) : path);
    items.set(say(note), [...(items.get(say(note)) ?? []), place]);
  }
  const rows = [...items].map(([said, [only, ...more]]) =>
    more.length === 0 ? `${bullet} ${only} ${said}` : [`${bullet} ${said}`, only, ...more].join('\n  - '),
  );
  const rest =
    notes.length > most
      ? [`- ... and ${notes.length - most} more, which \`spark-mod --why\` lists on the base branch.`]
      : [];
  return [...rows, ...rest].join('\n');
}

function measured(note: Note): string {
  return [sentence(note.text), ...measurementsOf(note).map(([label, text]) => `**${label}:** ${sentence(text)}`)].join(
    '. ',
  );
}

function assumptionOf({ assumes = '' }: Note): string {
  return `assumes that ${sentence(assumes)}`;
}

function sentence(text: string): string {
  return prose(text.length > LONGEST_TEXT * 4 ? `${text.slice(0, LONGEST_TEXT * 4)}...` : text);
}
