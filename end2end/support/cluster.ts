import { chmodSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Inbox } from "./inbox.ts";
import { startNginx } from "./nginx.ts";
import { Postgres } from "./postgres.ts";
import { freePort, Server, type Settings } from "./server.ts";

export type Cluster = { url: string; instances: Server[]; postgres: Postgres; stop: () => Promise<void> };

/** deploy/nginx.conf as it is shipped, but on other ports and without TLS. */
function proxyFolder(port: number, upstreams: number[]): string {
  const site = readFileSync(join(import.meta.dirname, "../../deploy/nginx.conf"), "utf8")
    .replace("443 ssl", `127.0.0.1:${port}`)
    .replace(/ssl_cert.*/g, "")
    .replace(/:300([01]) /g, (_, index) => `:${upstreams[index]} `);
  const folder = mkdtempSync(join(tmpdir(), "proxy-"));
  chmodSync(folder, 0o755);
  const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${folder}/${kind};`,
  );
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; pid nginx.pid; error_log stderr crit; events {} http { access_log off; ${scratch.join(" ")}\n${site} }`,
  );
  return folder;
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
  const stopNginx = await startNginx(proxyFolder(port, upstreams), `${url}/healthz`);
  const stop = async (): Promise<void> => {
    await Promise.all([stopNginx(), ...instances.map((instance) => instance.stop())]);
    postgres.remove();
  };
  return { url, instances, postgres, stop };
}
