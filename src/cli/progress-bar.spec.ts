import type { WriteStream } from 'node:tty';
import { ProgressBar } from './progress-bar.js';

function logOf(stages: readonly string[]): string[] {
  const lines: string[] = [];
  const bar = new ProgressBar({ isTTY: false, write: (line: string) => lines.push(line) } as unknown as WriteStream);
  for (const stage of stages) bar.update(2, 2, stage);
  bar.end();
  return lines.map((line) => line.trim().split(' ').at(-1)!);
}

test('a log ends on the last stage, however soon that came', () => {
  expect(logOf(['reading', 'storing', 'matching'])).toEqual(['reading', 'matching']);
});

test('the end adds no line that the log already has', () => {
  expect([logOf([]), logOf(['reading'])]).toEqual([[], ['reading']]);
});
