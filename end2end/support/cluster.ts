import type { Inbox } from "./inbox.ts";
import { Postgres } from "./postgres.ts";
import { NGINX, nginxConfig, ReverseProxy } from "./proxy.ts";
import { shipped } from "./recipes.ts";
import { freePort, Server, type Settings } from "./server.ts";

export type Cluster = { url: string; instances: Server[]; postgres: Postgres; stop: () => Promise<void> };

/** deploy/nginx.conf as it is shipped, but on other ports and without TLS. */
function balancer(port: number, [first, second]: number[]): ReverseProxy {
  const site = shipped("nginx.conf", { 443: port, 3000: first, 3001: second });
  return new ReverseProxy({ "nginx.conf": nginxConfig(site.replace(/ ssl(?=;)|ssl_cert.*/g, "")) });
}

/** Two instances that start and migrate at once on one PostgreSQL, behind nginx. */
export async function startCluster(inbox: Inbox, settings: Settings = {}): Promise<Cluster> {
  const postgres = await Postgres.create();
  const [port, ...upstreams] = [await freePort(), await freePort(), await freePort()];
  const url = `http://localhost:${port}`;
  const shared = {
    DATABASE_URL: postgres.url,
    SECRET: "one secret that both instances share",
    PUBLIC_URL: url,
    TRUSTED_PROXIES: "127.0.0.1",
    SMTP_URL: `smtp://127.0.0.1:${inbox.port}`,
    ...settings,
  };
  const instances = await Promise.all(upstreams.map((upstream) => Server.start(shared, upstream)));
  const nginx = await balancer(port, upstreams).start(NGINX, () => fetch(`${url}/healthz`));
  const stop = async (): Promise<void> => {
    await Promise.all([nginx.stop(), ...instances.map((instance) => instance.stop())]);
    postgres.remove();
  };
  return { url, instances, postgres, stop };
}
