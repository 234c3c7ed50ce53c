// The servers that are compared, each with the same accounts.
import { type ChildProcess, spawn } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, PASSWORD } from "../support/fixtures.ts";
import { freePort, type Server } from "../support/server.ts";
import type { Request } from "./wrk.ts";

export type Contender = {
  name: string;
  url: string;
  process: ChildProcess;
  signIns: Request[];
  reads: Request[];
};

const EMAILS = Array.from({ length: 64 }, (_, index) => `customer${index}@example.com`);

export async function send(url: string, { path, headers, body }: Request): Promise<Response> {
  const reply = await fetch(url + path, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify(body),
  });
  expect(reply.status, path).toBe(200);
  return reply;
}

async function enrol(
  { name, url, process }: Omit<Contender, "signIns" | "reads">,
  register: (email: string) => Request,
  signIn: (email: string) => Request,
  read: (signedIn: Response) => Promise<Request>,
): Promise<Contender> {
  await expect(() => fetch(url)).toPass();
  const reads: Request[] = [];
  for (const email of EMAILS) {
    await send(url, register(email));
    reads.push(await read(await send(url, signIn(email))));
  }
  return { name, url, process, signIns: EMAILS.map(signIn), reads };
}

export function latchkey(server: Server): Promise<Contender> {
  return enrol(
    { name: "Latchkey", url: server.url.replace("localhost", "127.0.0.1"), process: server.process },
    (email) => ({
      path: "/rest/auth/customer/register",
      body: { email, password: PASSWORD, first_name: "A", last_name: "L" },
    }),
    (email) => ({ path: "/rest/auth/customer/login", body: { email, password: PASSWORD } }),
    async (reply) => ({
      path: "/rest/customer/me",
      headers: { authorization: `Bearer ${(await reply.json()).access_token}` },
    }),
  );
}

export async function pocketBase(folder: string): Promise<Contender> {
  const address = `127.0.0.1:${await freePort()}`;
  const process = spawn(
    "pocketbase",
    ["serve", "--dev=false", "--http", address, "--dir", join(folder, "pb_data")],
    { stdio: "ignore" },
  );
  const users = "/api/collections/users";
  return enrol(
    { name: "PocketBase", url: `http://${address}`, process },
    (email) => ({ path: `${users}/records`, body: { email, password: PASSWORD, passwordConfirm: PASSWORD } }),
    (identity) => ({ path: `${users}/auth-with-password`, body: { identity, password: PASSWORD } }),
    async (reply) => {
      const { token, record } = await reply.json();
      return { path: `${users}/records/${record.id}`, headers: { authorization: token } };
    },
  );
}

export async function betterAuth(folder: string): Promise<Contender> {
  const [script, port] = [join(process.env.BETTER_AUTH_DIR ?? "", "server.mjs"), await freePort()];
  copyFileSync(join(import.meta.dirname, "better-auth.mjs"), script);
  const child = spawn(process.execPath, [script, folder, String(port)], {
    env: { NODE_ENV: "production" },
    stdio: ["ignore", "ignore", "inherit"],
  });
  const url = `http://127.0.0.1:${port}`;
  const headers = { origin: url };
  return enrol(
    { name: "Better Auth", url, process: child },
    (email) => ({
      path: "/api/auth/sign-up/email",
      headers,
      body: { email, password: PASSWORD, name: "A L" },
    }),
    (email) => ({ path: "/api/auth/sign-in/email", headers, body: { email, password: PASSWORD } }),
    async (reply) => ({
      path: "/api/auth/get-session",
      headers: { cookie: reply.headers.getSetCookie()[0].split(";")[0] },
    }),
  );
}
