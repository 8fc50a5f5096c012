// The visitor's own model. The key lives in this module's memory, and goes only to their endpoint.
import { anthropic, gemini, openAIChat, openAIResponses } from './askgrid/askgrid.js';

const APIS = {
  'openai-chat': { create: openAIChat, example: 'http://localhost:11434/v1' },
  'openai-responses': { create: openAIResponses, example: 'https://api.openai.com/v1' },
  anthropic: { create: anthropic, example: 'https://api.anthropic.com/v1' },
  gemini: { create: gemini, example: 'https://generativelanguage.googleapis.com/v1beta' },
};

const FORM = `
<form method="dialog">
  <h2 id="settings-title">Connect a model</h2>
  <p>Your key stays in this page’s memory, goes only to the endpoint below, and is gone when you leave.</p>
  <label>API
    <select name="api">
      <option value="openai-chat">Chat Completions (Ollama, vLLM, OpenRouter…)</option>
      <option value="openai-responses">OpenAI Responses</option>
      <option value="anthropic">Anthropic</option>
      <option value="gemini">Gemini</option>
    </select>
  </label>
  <label>Endpoint <input name="endpoint" inputmode="url" spellcheck="false" required /></label>
  <label>Model <input name="model" spellcheck="false" /></label>
  <label>Key, if it needs one <input name="key" type="password" autocomplete="off" /></label>
  <label>What the model may see
    <select name="access">
      <option value="schema">Table and column names only</option>
      <option value="values">Also ranges and short lists of values</option>
      <option value="rows">Also rows, to answer in words</option>
    </select>
  </label>
  <div class="buttons">
    <button class="primary" value="connect">Connect</button>
    <button value="offline" formnovalidate>Use no model</button>
    <button value="cancel" formnovalidate>Cancel</button>
  </div>
</form>`;

/** Points every chat at a model or, with no endpoint, back at the offline reader. */
function connect(button, { api = 'openai-chat', endpoint, model, key, access = 'schema' }) {
  const options = {
    baseUrl: endpoint?.trim(),
    model: model || undefined,
    apiKey: key || undefined,
  };
  for (const chat of document.querySelectorAll('ai-chat')) {
    chat.provider = endpoint ? APIS[api].create(options) : undefined;
    chat.modelAccess = access;
  }
  button.textContent = endpoint ? `Model: ${model || endpoint}` : 'Connect a model';
}

export async function addSettings(button) {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.className = 'settings card';
  dialog.setAttribute('aria-labelledby', 'settings-title');
  dialog.innerHTML = FORM;
  const form = dialog.querySelector('form');
  const { api, endpoint, key } = form.elements;
  const showExample = () => (endpoint.placeholder = APIS[api.value].example);
  showExample();
  api.addEventListener('change', showExample);

  // A key that was given for one endpoint must not follow the visitor to another.
  let keyIsForOldEndpoint = false;
  key.addEventListener('input', () => (keyIsForOldEndpoint = false));
  endpoint.addEventListener('input', () => {
    if (keyIsForOldEndpoint) key.value = '';
  });
  form.addEventListener('submit', ({ submitter }) => {
    if (submitter.value === 'cancel') return;
    if (submitter.value === 'offline') form.reset();
    keyIsForOldEndpoint = true;
    connect(button, Object.fromEntries(new FormData(form)));
  });
  button.addEventListener('click', () => dialog.showModal());

  connect(button, {});
  const served = await fetch('config.json')
    .then((response) => response.json())
    .catch(() => ({}));
  if (served.endpoint) connect(button, served);
}
