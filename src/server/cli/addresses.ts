import { hostname, networkInterfaces } from 'node:os';

/** A host as a URL spells it. */
export function urlHost(host: string): string {
  const bracketed = host.includes(':') ? `[${host}]` : host;
  return URL.canParse(`http://${bracketed}`) ? new URL(`http://${bracketed}`).hostname : bracketed;
}

/** The names by which a server on `host` is reached: those to print, and all that it accepts. */
export function namesOf(host: string): { printed: string[]; accepted: string[] } {
  const name = urlHost(host);
  const machine = [hostname(), `${hostname()}.local`];
  if (name !== '0.0.0.0' && name !== '[::]') {
    return { printed: [name], accepted: [name, ...machine] };
  }
  const outward = Object.values(networkInterfaces())
    .flatMap((list) => list ?? [])
    .filter(({ internal }) => !internal);
  const version4 = outward.filter(({ family }) => family === 'IPv4').map(({ address }) => address);
  return {
    printed: ['127.0.0.1', ...version4],
    accepted: [name, ...outward.map(({ address }) => urlHost(address)), ...machine],
  };
}
