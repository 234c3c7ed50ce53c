// The proxy files of deploy/ as they are shipped, but on other ports and with certificates made here.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { request } from "node:https";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { NGINX, nginxConfig, ReverseProxy } from "./proxy.ts";
import { freePort } from "./server.ts";

export const ACCOUNT = "https://account.shop.example";
export const SHOP = "https://www.shop.example";

/** For each port that a file names, the one to use. */
export type Ports = Record<number, number | string>;

export function shipped(file: string, ports: Ports): string {
  return readFileSync(join(import.meta.dirname, "../../deploy", file), "utf8")
    .replace(/(?<=listen )443|(?<=")(:443)/g, "127.0.0.1:443")
    .replace(/(?<=127\.0\.0\.1:)\d+/g, (port) => String(ports[Number(port)]));
}

type Recipe = (ports: Ports) => Promise<[ReverseProxy, string[]]>;

export const recipes: Record<string, Recipe> = {
  async nginx(ports) {
    const sites = ["nginx.conf", "guards/nginx.conf"].map((file) => shipped(file, ports)).join("");
    const proxy = new ReverseProxy({
      "nginx.conf": nginxConfig(sites.replace(/\/etc\/letsencrypt\/live\/[^/]+\//g, "")),
    });
    const key = "-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout privkey.pem";
    execFileSync("openssl", `req -x509 ${key} -out fullchain.pem -subj /CN=shop.example`.split(" "), {
      cwd: proxy.folder,
      stdio: "ignore",
    });
    return [proxy, NGINX];
  },

  async Caddy(ports) {
    const local = ["admin off", "local_certs", "skip_install_trust", "default_bind 127.0.0.1"];
    const options = [...local, `https_port ${ports[443]}`, `http_port ${await freePort()}`].join("\n");
    const Caddyfile = shipped("guards/Caddyfile", ports).replace(/^{$/m, `{\n${options}`);
    return [new ReverseProxy({ Caddyfile }), ["caddy", "run"]];
  },

  async Traefik(ports) {
    const all = { ...ports, 8082: await freePort() };
    const proxy = new ReverseProxy({
      "traefik.yml": `${shipped("guards/traefik.yml", all)}global: { checkNewVersion: false }\n`,
      "traefik-routes.yml": shipped("guards/traefik-routes.yml", all),
    });
    return [proxy, ["traefik", "--configFile=traefik.yml"]];
  },
};

export type Reply = Pick<IncomingMessage, "statusCode" | "headers"> & { body: string };

/** Sends the path and the headers' names exactly as they are spelt, which `fetch` would not. */
export async function ask(
  port: number,
  url: string,
  headers: Record<string, string> = {},
  body?: object,
): Promise<Reply> {
  const { host, origin } = new URL(url);
  const sent = request({
    host: "127.0.0.1",
    port,
    servername: host,
    rejectUnauthorized: false,
    agent: false,
    method: body ? "POST" : "GET",
    path: url.slice(origin.length),
    headers: { host, ...(body && { "content-type": "application/json" }), ...headers },
  });
  const [reply]: IncomingMessage[] = await once(sent.end(JSON.stringify(body)), "response");
  return { statusCode: reply.statusCode, headers: reply.headers, body: (await reply.toArray()).join("") };
}

/** Starts a recipe on `port`, before Latchkey and a shop. Latchkey's second instance is down. */
export async function startRecipe(
  name: string,
  port: number,
  latchkey: number,
  shop: number,
): Promise<ReverseProxy> {
  const [proxy, command] = await recipes[name]({
    443: port,
    3000: latchkey,
    3001: await freePort(),
    8000: shop,
  });
  return proxy.start(command, async () => {
    for (const url of [`${ACCOUNT}/healthz`, `${SHOP}/`]) expect((await ask(port, url)).statusCode).toBe(200);
  });
}
