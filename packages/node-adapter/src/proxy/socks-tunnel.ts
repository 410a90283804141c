import { isIPv4, isIPv6, type Socket } from "node:net";
import { bareHost, type ProxyServer, portOf } from "./choose-proxy.ts";
import { loginRefused, originDown, originForbidden } from "./proxy-errors.ts";

// undici's own SOCKS client can't be cancelled while it connects, gives up after five seconds whatever the timeout,
// and prints a warning. The numbers here are from RFC 1928, and from RFC 1929 for the password.

const SOCKS_VERSION = 5;
const LOGIN_VERSION = 1;
const CONNECT = 1;
const RESERVED = 0;
const METHOD = { noLogin: 0, password: 2 };
const ADDRESS = { ipv4: 1, name: 3, ipv6: 4 };
const SUCCEEDED = 0;
const NOT_ALLOWED = 2;
const FAILURES: Record<number, string> = {
  1: "general failure",
  2: "not allowed",
  3: "network unreachable",
  4: "host unreachable",
  5: "connection refused",
  6: "timed out",
  7: "not supported",
  8: "not supported",
};

function readBytes(socket: Socket, count: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const check = (): void => {
      const bytes: Buffer | null = socket.read(count);
      if (!bytes && !socket.destroyed) return;
      socket.off("readable", check).off("close", check);
      if (bytes?.length === count) resolve(bytes);
      else reject(new Error("it closed the connection"));
    };
    socket.on("readable", check).on("close", check);
    check();
  });
}

const withLength = (text: string): number[] => [Buffer.byteLength(text), ...Buffer.from(text)];

/** A name goes to the proxy as it is, so that no look-up is made from this machine. */
function socksAddress(host: string): number[] {
  if (isIPv4(host)) return [ADDRESS.ipv4, ...host.split(".").map(Number)];
  if (host.length > 255) throw new Error("the host name is too long");
  if (!isIPv6(host)) return [ADDRESS.name, ...withLength(host)];
  const [start = [], end = []] = host.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...start, ...Array(8 - start.length - end.length).fill("0"), ...end];
  return [ADDRESS.ipv6, ...Buffer.from(groups.map((group) => group.padStart(4, "0")).join(""), "hex")];
}

/** Sends a message, and gives the two bytes with which every reply starts. */
async function ask(socket: Socket, message: number[]): Promise<{ version: number; answer: number }> {
  socket.write(Uint8Array.from(message));
  const reply = await readBytes(socket, 2);
  return { version: reply.readUInt8(0), answer: reply.readUInt8(1) };
}

async function logIn(socket: Socket, proxy: ProxyServer): Promise<void> {
  const { username, password } = proxy;
  const methods = username || password ? [METHOD.noLogin, METHOD.password] : [METHOD.noLogin];
  const { version, answer: method } = await ask(socket, [SOCKS_VERSION, methods.length, ...methods]);
  if (version !== SOCKS_VERSION) throw new Error("it does not speak SOCKS5");
  if (!methods.includes(method)) throw loginRefused(proxy);
  if (method === METHOD.noLogin) return;
  const { answer } = await ask(socket, [LOGIN_VERSION, ...withLength(username), ...withLength(password)]);
  if (answer !== SUCCEEDED) throw loginRefused(proxy);
}

async function readAddressLength(socket: Socket): Promise<number> {
  const [_reserved, kind] = await readBytes(socket, 2);
  if (kind === ADDRESS.ipv4) return 4;
  if (kind === ADDRESS.ipv6) return 16;
  return (await readBytes(socket, 1)).readUInt8(0);
}

/** Turns a connection to a SOCKS5 proxy into one to `target`. */
export async function socksTunnel(socket: Socket, proxy: ProxyServer, target: URL): Promise<void> {
  await logIn(socket, proxy);
  const port = portOf(target);
  const portBytes = [Math.floor(port / 256), port % 256];
  const address = socksAddress(bareHost(target.hostname));
  const { answer } = await ask(socket, [SOCKS_VERSION, CONNECT, RESERVED, ...address, ...portBytes]);
  if (answer !== SUCCEEDED) {
    const refusal = answer === NOT_ALLOWED ? originForbidden : originDown;
    throw refusal(proxy, `${target.hostname}:${port}`, FAILURES[answer] ?? `SOCKS reply ${answer}`);
  }
  // The rest of the reply is the proxy's own address and port, which must not be taken for the origin's first bytes.
  await readBytes(socket, (await readAddressLength(socket)) + portBytes.length);
}
