import assert from 'node:assert/strict';
import { test } from 'node:test';
import ts from 'typescript';

test('TypeScript checks field paths and their values', () => {
  const fixture = 'src/components/forms/types.fixture.ts';
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const program = ts.createProgram([fixture], options);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(fixture));
  const lines = errors.map(({ file, start, messageText }) => {
    const { line } = file.getLineAndCharacterOfPosition(start);
    return `${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
  assert.deepEqual(lines, []);
});
