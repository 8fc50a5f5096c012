export type { AccessOptions, Authorize, Handler, SiteOptions, User } from './access.js';
export { toNodeListener } from './http/node-listener.js';
