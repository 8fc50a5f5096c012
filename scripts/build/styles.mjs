import { transformSync } from 'esbuild';

/** Minifies each css`…` literal that has no interpolation or escape. */
export function minifyStyles() {
  const minify = (_, text) => {
    const { code } = transformSync(text, { loader: 'css', minify: true, charset: 'utf8' });
    return `css\`${code.trim()}\``;
  };
  return {
    name: 'minify-styles',
    transform: (code, id) =>
      id.endsWith('.styles.ts')
        ? { code: code.replace(/\bcss`((?:[^`$\\]|\$(?!\{))*)`/g, minify), map: null }
        : null,
  };
}
