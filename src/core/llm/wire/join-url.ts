/** Adds an API's path to a base, which may be relative, have a query, or end in that path. */
export function joinUrl(baseUrl: string, pathAndQuery: string): string {
  const [base, baseQuery] = baseUrl.trim().split('?');
  const [path, pathQuery] = pathAndQuery.split('?');
  const start = base.replace(/\/+$/, '');
  const query = [baseQuery, pathQuery].filter(Boolean).join('&');
  return `${start.endsWith(path) ? start : start + path}${query && `?${query}`}`;
}
