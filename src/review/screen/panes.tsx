/** What fills the screen between its bars: a finding, the list of files, or the help. */
import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Finding } from '../../engine/results.ts';
import { counted } from '../../report/printer.ts';
import { isWritable } from '../../source/writing.ts';
import type { Draft } from '../draft.ts';
import type { State } from '../sitting.ts';
import { type Hint, totalOf } from './bars.tsx';
import { HELP } from './bindings.ts';
import { type Row, SIDE_BY_SIDE_FROM } from './diff-rows.ts';
import { FileList, FileStrip } from './files.tsx';
import { diffOf, explanationOf } from './page.ts';
import { Rows } from './rows.tsx';
import type { Theme } from './theme.ts';

export interface Room {
  width: number;
  height: number;
  theme: Theme;
}

export interface Pane {
  /** The rows that scroll, how many of them fit, and the first one to show. */
  length: number;
  visible: number;
  start: number;
  hints: Hint[];
  draw(top: number): ReactElement;
}

const LIST_WIDTH = 48;
const LIST_HEIGHT = 5;

export function findingPane({ drafts, file }: State, finding: Finding, room: Room, writes: boolean): Pane {
  const { width, height, theme } = room;
  const draft = drafts[file] as Draft;
  const isWide = width >= SIDE_BY_SIDE_FROM;
  const explanation = explanationOf(draft, finding, isWide ? width - LIST_WIDTH : width, theme);
  if (writes && !isWritable(draft.task.path))
    explanation.push(theme.bad(' This file is read-only, so its edits will not be written.'));
  // An assumption must be read whole. One that leaves the diff no room scrolls with it.
  const pinned = explanation.slice(0, explanation.length > height / 2 ? 1 : undefined);
  const headHeight = isWide ? Math.max(pinned.length, Math.min(LIST_HEIGHT, drafts.length)) : pinned.length;
  const visible = Math.max(height - headHeight - (isWide ? 2 : 3), 1);
  const rows: Row[] = [
    ...explanation.slice(pinned.length).map((row) => ({ paint: () => row, hasChange: true })),
    ...diffOf(draft, finding, width, visible, theme),
  ];
  const first = rows.findIndex(({ hasChange }) => hasChange);
  const rule = <Rows rows={[theme.faint('─'.repeat(width))]} />;
  const files = { drafts, file, theme };
  const listTop = Math.max(Math.min(file - 1, drafts.length - headHeight), 0);
  return {
    length: rows.length,
    visible,
    start: first < visible ? 0 : first - 2,
    hints: [
      { key: 'y', effect: 'accept' },
      { key: 'n', effect: 'reject' },
      { key: 'a/d', effect: 'rest of file', spare: 5 },
      { key: 'A', effect: 'all safe', spare: 3 },
      { key: 's', effect: 'suppress', spare: 4 },
      { key: 'j/k', effect: 'move', spare: 2 },
      { key: 'g', effect: 'go to file', spare: 7 },
      { key: 'e', effect: 'edit', spare: 6 },
      { key: 'u', effect: 'undo', spare: 1 },
      { key: 'q', effect: writes ? 'write' : 'leave' },
      { key: '?', effect: 'help' },
    ],
    draw: (top) => (
      <>
        {!isWide && <FileStrip {...files} width={width} />}
        {rule}
        <Box height={headHeight} flexShrink={0}>
          <Box width={isWide ? width - LIST_WIDTH : width}>
            <Rows rows={pinned} />
          </Box>
          {isWide && <FileList {...files} width={LIST_WIDTH} top={listTop} height={headHeight} />}
        </Box>
        {rule}
        <Rows rows={rows.slice(top, top + visible).map((row) => row.paint())} />
      </>
    ),
  };
}

export function filesPane({ drafts }: State, file: number, { width, height, theme }: Room): Pane {
  const visible = Math.max(height - 1, 1);
  return {
    length: drafts.length,
    visible,
    start: file - (visible >> 1),
    hints: [
      { key: 'j/k', effect: 'choose a file' },
      { key: 'Enter', effect: 'go there' },
      { key: 'Esc', effect: 'back' },
    ],
    draw: (top) => (
      <>
        <Rows rows={['']} />
        <FileList {...{ drafts, file, width, theme, top }} height={visible} />
      </>
    ),
  };
}

/** The last decision can still be undone. */
export function finishedPane({ drafts }: State, { width, height, theme }: Room, writes: boolean): Pane {
  const { accepted, suppressed } = totalOf(drafts);
  const files = drafts.filter(({ tally }) => tally.accepted + tally.suppressed > 0).length;
  const what = [accepted > 0 && counted(accepted, 'edit'), suppressed > 0 && counted(suppressed, 'comment')];
  const next =
    writes && files > 0
      ? `Press q to write ${what.filter(Boolean).join(' and ')} to ${counted(files, 'file')}.`
      : 'Press q to leave. Nothing will be written.';
  const visible = Math.max(height - 3, 1);
  return {
    length: drafts.length,
    visible,
    start: 0,
    hints: [
      { key: 'q', effect: writes ? 'write and leave' : 'leave' },
      { key: 'u', effect: 'undo' },
      { key: 'J/K', effect: 'look again', spare: 1 },
      { key: 'Ctrl-C', effect: 'write nothing', spare: 2 },
      { key: '?', effect: 'help' },
    ],
    draw: (top) => (
      <>
        <Rows rows={['', ` ${theme.strong('All findings are decided.')} ${next}`, '']} />
        <FileList {...{ drafts, width, theme, top }} height={visible} />
      </>
    ),
  };
}

export function helpPane({ height, theme }: Room): Pane {
  const rows = [
    '',
    ...HELP.map(([keys, effect]) => ` ${theme.accent(theme.strong(keys.padStart(8)))}  ${effect}`),
    '',
    ` ${theme.good('safe'.padStart(8))}  the source shows that the results stay the same`,
    ` ${theme.warning('review'.padStart(8))}  they stay the same if what the edit assumes is true`,
  ];
  return {
    length: rows.length,
    visible: height,
    start: 0,
    hints: [{ key: 'Esc', effect: 'back' }],
    draw: (top) => <Rows rows={rows.slice(top, top + height)} />,
  };
}
