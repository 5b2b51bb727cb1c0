import { expect, test } from 'vitest';
import { readText } from '../../src/system/files/read-text.js';
import { fileWith, folderWith } from '../support/helpers.js';

const TEXT = 'named "é🪞" base\nbase\n';

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['Ctrl-Z', Buffer.from(`${TEXT}\x1a`)],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16LE without a mark', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
])('reads a file saved with %s', (_, bytes) => {
  expect(readText(fileWith(bytes))).toBe(TEXT);
});

test('names the cause when it cannot', () => {
  expect(() => readText(fileWith(Buffer.from('base\nnamed "é" base', 'latin1')))).toThrow(
    /input.txt:2: .*legacy code page/,
  );
  expect(() => readText(fileWith(Buffer.from([0xff, 0xfe, 0, 0, 0x62, 0, 0, 0])))).toThrow(
    'UTF-32',
  );
  expect(() => readText(folderWith())).toThrow('it is a folder');
});
