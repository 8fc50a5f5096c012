/** A route below a `server` URL. The URL's own query stays, since it may hold a token. */
export function serverUrl(server: string | URL, route: string, query: Record<string, string>): URL {
  const url = new URL(server, globalThis.location?.href);
  url.pathname = url.pathname.replace(/\/*$/, `/${route}`);
  url.hash = '';
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  return url;
}
