// Writes custom-elements.json, which editors and the element reference read.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { litPlugin } from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';

/** Members that are public only because Lit or the platform calls them. */
const PLUMBING = /^(styles|shadowRootOptions|(dis)?connectedCallback)$/;

const isPublic = ({ name, privacy = 'public' }) =>
  privacy === 'public' && !name.startsWith('#') && !PLUMBING.test(name);

function analyze(paths) {
  const modules = paths.map((path) =>
    ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.ES2022, true),
  );
  return create({ modules, plugins: litPlugin() });
}

/** Describes an element as the entry point that users import, with inherited members folded in. */
function toModule(tag, analysis) {
  const element = analysis.modules
    .flatMap(({ declarations }) => declarations)
    .find(({ tagName }) => tagName === tag);
  if (!element) throw new Error(`No class comment has "@tagname ${tag}".`);
  const own = ({ inheritedFrom, ...member }) => member;
  const path = `dist/components/${tag}/index.js`;
  const declaration = { name: element.name, module: path };
  return {
    kind: 'javascript-module',
    path,
    declarations: [
      {
        ...element,
        superclass: { name: 'LitElement', package: 'lit' },
        members: element.members.filter(isPublic).map(own),
        attributes: element.attributes?.map(own),
      },
    ],
    exports: [
      { kind: 'js', name: element.name, declaration },
      { kind: 'custom-element-definition', name: tag, declaration },
    ],
  };
}

export function writeManifest() {
  const tags = readdirSync('src/components').filter((name) => name.startsWith('ai-'));
  const paths = tags.map((tag) => `src/components/${tag}/${tag}.ts`);
  const analysis = analyze([...paths, 'src/components/base/view-element.ts']);
  const modules = tags.map((tag) => toModule(tag, analysis));
  const manifest = { schemaVersion: analysis.schemaVersion, modules };
  writeFileSync('custom-elements.json', `${JSON.stringify(manifest, null, 2)}\n`);
}
