// The fields of each event's `detail`, from the built declarations.
import ts from 'typescript';

const ENTRY = 'dist/index.d.ts';

export function eventDetails() {
  const options = { module: ts.ModuleKind.NodeNext, strict: true, types: [] };
  const program = ts.createProgram([ENTRY], options);
  const checker = program.getTypeChecker();
  const map = checker.resolveName('GlobalEventHandlersEventMap', undefined, ts.SymbolFlags.Type);
  return checker
    .getDeclaredTypeOfSymbol(map)
    .getProperties()
    .filter(({ name }) => name.startsWith('ai-'))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((event) => {
      const [detail] = checker.getTypeArguments(checker.getTypeOfSymbol(event));
      return detail.getProperties().map((field) => ({
        event: event.name,
        name: field.name + (field.flags & ts.SymbolFlags.Optional ? '?' : ''),
        type: field.valueDeclaration.type.getText(),
        description: ts.displayPartsToString(field.getDocumentationComment(checker)),
      }));
    });
}
