// Markdown goes from the lexer's tokens straight into Lit templates, and never through HTML text.
import { html, nothing } from 'lit';
import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: '\u00a0' };

function decodeEntities(text: string): string {
  return text.replace(/&(?:#(\d{1,6})|(amp|lt|gt|quot|nbsp));/g, (_, code: string, name: string) =>
    code ? String.fromCodePoint(Number(code)) : ENTITIES[name],
  );
}

function renderLink({ href, tokens }: Tokens.Link): unknown {
  if (!/^(https?:\/\/|mailto:)/i.test(href)) return renderAll(tokens);
  const rel = 'noopener noreferrer nofollow';
  return html`<a href=${href} title=${href} target="_blank" rel=${rel}>${renderAll(tokens)}</a>`;
}

function renderList({ ordered, start, items }: Tokens.List): unknown {
  const entries = items.map((item) => html`<li>${renderAll(item.tokens)}</li>`);
  // prettier-ignore
  return ordered ? html`<ol start=${start || 1}>${entries}</ol>` : html`<ul>${entries}</ul>`;
}

function renderTable({ header, rows }: Tokens.Table): unknown {
  const cell = ({ tokens, align, header }: Tokens.TableCell): unknown =>
    header
      ? html`<th class=${align ?? nothing}>${renderAll(tokens)}</th>`
      : html`<td class=${align ?? nothing}>${renderAll(tokens)}</td>`;
  // prettier-ignore
  const lines = [header, ...rows].map((cells) => html`<tr>${cells.map(cell)}</tr>`);
  // prettier-ignore
  return html`<div class="table" tabindex="0"><table>${lines}</table></div>`;
}

function renderToken(token: MarkedToken): unknown {
  switch (token.type) {
    case 'space':
    case 'def':
      return nothing;
    case 'paragraph':
      return html`<p>${renderAll(token.tokens)}</p>`;
    case 'heading':
      // A message must not add to the outline of the page around it.
      return html`<p><strong>${renderAll(token.tokens)}</strong></p>`;
    case 'text':
      return token.tokens ? renderAll(token.tokens) : decodeEntities(token.text);
    case 'escape':
      return token.text;
    case 'strong':
      return html`<strong>${renderAll(token.tokens)}</strong>`;
    case 'em':
      return html`<em>${renderAll(token.tokens)}</em>`;
    case 'del':
      return html`<del>${renderAll(token.tokens)}</del>`;
    case 'codespan':
      return html`<code>${token.text}</code>`;
    case 'code':
      return html`<pre><code>${token.text}</code></pre>`;
    case 'blockquote':
      return html`<blockquote>${renderAll(token.tokens)}</blockquote>`;
    case 'br':
      return html`<br />`;
    case 'hr':
      return html`<hr />`;
    case 'link':
      return renderLink(token);
    case 'list':
      return renderList(token);
    case 'table':
      return renderTable(token);
    default:
      // HTML and images show as they were written: an image's address would be fetched.
      return token.raw;
  }
}

function renderAll(tokens: Token[]): unknown[] {
  return (tokens as MarkedToken[]).map(renderToken);
}

export function renderMarkdown(text: string): unknown {
  try {
    return renderAll(Lexer.lex(text, { gfm: true, breaks: true }));
  } catch {
    // Thousands of nested quotes overflow the stack.
    return text;
  }
}
