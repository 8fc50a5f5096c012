import { Binder } from './askgrid/askgrid.js';
import { ready } from './shell.js';

const $ = (selector) => document.querySelector(selector);

// Sign up

const addresses = new Set();

/** Stands in for a server, and refuses as one would. */
async function createAccount({ name, email, avatar }) {
  if (addresses.has(email.toLowerCase())) {
    const issues = [{ path: ['email'], message: 'This address has an account already.' }];
    throw Object.assign(new Error('The account was refused.'), { issues });
  }
  addresses.add(email.toLowerCase());
  return `Welcome, ${name.first}.${avatar ? ` Your picture is ${avatar.name}.` : ''}`;
}

const signUp = new Binder();
signUp.bindAll($('#sign-up'), {
  confirm: {
    validators: [(text, { password }) => (text === password ? undefined : 'The passwords differ.')],
  },
});
$('#sign-up').addEventListener('submit', async (event) => {
  event.preventDefault();
  const { ok, result } = await signUp.submitTo(createAccount);
  $('#welcome').value = ok ? result : '';
  if (ok) signUp.clear();
});

// Fill by chat

const chat = $('ai-chat');
$('#booking form').addEventListener('submit', (event) => {
  event.preventDefault();
  $('#booked').value = 'The form is complete. This demo books nothing.';
});

function showWhetherConnected() {
  const isConnected = Boolean(chat.provider);
  $('#needs-model').hidden = isConnected;
  chat.suggestions = isConnected
    ? ['A double for Sam Sample (sam@example.com), three nights from next Friday, with breakfast']
    : [];
}

$('#needs-model button').addEventListener('click', () => $('#model-settings').click());
$('.settings').addEventListener('close', showWhetherConnected);
await ready;
showWhetherConnected();

// Edit a row. The markup does the editing, and a binder adds errors beside the fields.

new Binder().bindAll($('#editor form'));
