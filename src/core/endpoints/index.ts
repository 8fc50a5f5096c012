export { createClient, type Client, type ClientOptions } from './create-client.js';
export { EndpointError, type EndpointIssue } from './endpoint-error.js';
export { remoteDatabase } from './remote-database.js';
