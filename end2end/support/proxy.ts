import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";

export const NGINX = ["nginx", "-e", "stderr", "-p", ".", "-c", "nginx.conf"];

/** A whole nginx.conf around what belongs in /etc/nginx/conf.d/. */
export function nginxConfig(sites: string): string {
  const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  return `daemon off; pid nginx.pid; error_log stderr; events {} http { access_log off; ${scratch.join(" ")}\n${sites} }`;
}

/** A reverse proxy that lives in a throwaway folder. */
export class ReverseProxy {
  output = "";
  readonly folder = mkdtempSync(join(tmpdir(), "proxy-"));
  private process?: ChildProcess;

  constructor(files: Record<string, string> = {}) {
    // Under root, nginx's workers run as nobody.
    chmodSync(this.folder, 0o755);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(this.folder, name), text);
  }

  /** Runs the command in the folder, and waits until `ready` no longer throws. */
  async start([program, ...rest]: string[], ready: () => Promise<unknown>): Promise<this> {
    const env = { PATH: `${process.env.PATH}:/usr/sbin`, HOME: this.folder };
    this.process = spawn(program, rest, { cwd: this.folder, env });
    for (const stream of [this.process.stdout, this.process.stderr]) {
      stream?.on("data", (chunk: Buffer) => {
        this.output += chunk;
      });
    }
    try {
      await expect(ready).toPass({ intervals: [20], timeout: 15_000 });
    } catch (cause) {
      await this.stop();
      throw new Error(`${program} did not start:\n${this.output}`, { cause });
    }
    return this;
  }

  async stop(): Promise<void> {
    if (this.process?.kill()) await once(this.process, "close");
    rmSync(this.folder, { recursive: true, force: true });
  }
}
