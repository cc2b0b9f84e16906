/** A transform's manual as Markdown, for `explain` and for its page in docs/. */
import { allowedBy } from '../engine/options.ts';
import type { Transform } from '../engine/transform.ts';

const FENCES: Record<string, string> = { maven: 'xml', sbt: 'scala' };

export function manualOf({
  name,
  summary,
  languages,
  bet,
  options,
  manual,
  isOwn,
  onlyAdvises,
  usesLogs,
}: Transform): string {
  if (isOwn) return `# ${name}\n\n${summary}\n\nLanguages: ${languages.join(', ')}.\n`;
  const list = (title: string, items: string[]): string[] =>
    items.length > 0 ? [`## ${title}`, items.map((item) => `- ${item}`).join('\n')] : [];
  const fenced = (language: string, code: string): string => `\`\`\`${FENCES[language] ?? language}\n${code}\`\`\``;
  return `${[
    `# ${name}`,
    summary,
    `Languages: ${languages.join(', ')}. ${bet ? `Opt-in: it pays if ${bet}.` : onlyAdvises ? 'Advice: it runs only when named, and makes no edit.' : 'In the default set.'}${usesLogs ? ' With `--event-log`, what the log bears out joins the default run.' : ''}`,
    '## Why',
    manual.why,
    ...(manual.examples.length > 0 ? ['## Examples'] : []),
    ...manual.examples.flatMap(({ language, before, after }) => [
      'Before:',
      fenced(language, before),
      onlyAdvises ? 'What you might write:' : 'After:',
      fenced(language, after),
    ]),
    ...list('What it finds', manual.finds),
    ...list('When an edit needs review', manual.needsReview),
    ...list('When it holds back', manual.holdsBack),
    ...list('Limits', manual.limits),
    ...list(
      'Options',
      Object.entries(options).map(
        ([key, spec]) =>
          `\`${name}.${key}\` (${allowedBy(spec)}; ${spec.default === undefined ? 'no default' : `default ${spec.default}`}): ${spec.description}`,
      ),
    ),
  ].join('\n\n')}\n`;
}
