export { EndpointError, type EndpointIssue } from '../core/endpoints/endpoint-error.js';
export type { AccessOptions, Authorize, Handler, SiteOptions, User } from './access.js';
export { databaseEndpoint } from './endpoints/database-endpoint.js';
export {
  defineEndpoint,
  type Endpoint,
  type EndpointOptions,
} from './endpoints/define-endpoint.js';
export type { CallContext } from './endpoints/method.js';
export { toNodeListener } from './http/node-listener.js';
export { postgresProvider, type PostgresOptions } from './postgres/postgres-provider.js';
export { llmProxy, type LLMProxyOptions } from './proxy/llm-proxy.js';
export * from './rooms/index.js';
export * from './sessions/index.js';
