// api-report.txt: what each entry point exports, and the shape of every type that is reachable
// from there. A change to it is a change to what we have promised.
import { readdirSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';

function entryPoints() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const suffixes = readdirSync('dist/components').flatMap(
    (name) => /^ai-(.+)/.exec(name)?.[1] ?? [],
  );
  return Object.entries(exports)
    .filter(([, target]) => target.types)
    .flatMap(([name, { types }]) =>
      (name.includes('*') ? suffixes : ['']).map((suffix) => ({
        name: `askgrid${name.slice(1).replace('*', suffix)}`,
        path: types.replace('*', suffix),
      })),
    );
}

export function apiReport() {
  const entries = entryPoints();
  const options = { module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram(
    entries.map(({ path }) => path),
    options,
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const shapes = new Map();

  function include(symbol) {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of target.declarations ?? []) {
      const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      const file = node.getSourceFile();
      const isOurs = node.parent === file && /^dist[\\/]/.test(relative('.', file.fileName));
      if (!isOurs || shapes.has(node)) continue;
      const text = printer.printNode(ts.EmitHint.Unspecified, node, file);
      const plain = text
        .replace(/^(export )?(declare )?/, '')
        .replace(/^ +(#private|private ).*\n/gm, '');
      shapes.set(node, {
        name: target.name,
        text: plain.replace(/import\(["']\..*?["']\)\./g, ''),
      });
      follow(node);
    }
  }

  function follow(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) include(symbol);
    ts.forEachChild(node, follow);
  }

  const lists = entries.map(({ name, path }) => {
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(path)),
    );
    exported.forEach(include);
    return [`# ${name}`, ...exported.map((symbol) => symbol.name).sort()].join('\n');
  });
  const key = ({ name, text }) => `${name} ${text}`;
  const sorted = [...shapes.values()].sort((a, b) => (key(a) < key(b) ? -1 : 1));
  return `${[...lists, '# Declarations', ...sorted.map(({ text }) => text)].join('\n\n')}\n`;
}
