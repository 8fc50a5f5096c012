import { storeContract } from '../../core/sessions/store-contract.fixture.js';
import { indexedDBSessionStore } from './stores.js';

describe('indexedDBSessionStore', () => {
  const name = `askgrid ${Math.random()}`;
  storeContract(it, () => indexedDBSessionStore(name));
});
