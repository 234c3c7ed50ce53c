import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { expect } from "@playwright/test";

/** Runs the `nginx.conf` of a folder until it answers at `url`. What it returns stops it, and removes the folder. */
export async function startNginx(folder: string, url: string): Promise<() => Promise<void>> {
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const nginx = spawn("nginx", ["-e", "stderr", "-p", folder, "-c", "nginx.conf"], { env, stdio: "inherit" });
  await expect(() => fetch(url)).toPass({ intervals: [20], timeout: 15_000 });
  return async () => {
    nginx.kill();
    await once(nginx, "exit");
    rmSync(folder, { recursive: true });
  };
}
