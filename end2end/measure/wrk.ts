import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

export type Request = { path: string; headers?: Record<string, string>; body?: object };
/** `rate` counts only replies of 2xx. Times are in milliseconds. */
export type Load = { rate: number; refused: number; median: number; p99: number };

function script(requests: Request[]): string {
  const quoted = JSON.stringify;
  const format = ({ path, headers, body }: Request): string => {
    const pairs = Object.entries({ ...(body && { "content-type": "application/json" }), ...headers });
    const table = pairs.map(([name, value]) => `[${quoted(name)}] = ${quoted(value)}`).join(", ");
    return `wrk.format("${body ? "POST" : "GET"}", ${quoted(path)}, {${table}}, ${body ? quoted(quoted(body)) : "nil"})`;
  };
  return `
    local all, turn = {}, 0
    function init() all = {${requests.map(format).join(",\n")}} end
    function request() turn = turn % #all + 1; return all[turn] end
    function done(total, latency)
      local failed = total.errors.status
      io.write(string.format('\\n{"rate":%f,"refused":%d,"median":%f,"p99":%f}',
        (total.requests - failed) * 1e6 / total.duration, failed, latency:percentile(50) / 1e3, latency:percentile(99) / 1e3))
    end`;
}

/** Sends the requests in turns, from one thread. */
export async function wrk(url: string, requests: Request[], connections: number, seconds = 8): Promise<Load> {
  const folder = mkdtempSync(join(tmpdir(), "wrk-"));
  writeFileSync(join(folder, "load.lua"), script(requests));
  const options = ["-t1", `-c${connections}`, `-d${seconds}s`, "--timeout", "30s", "-s", "load.lua", url];
  const { stdout } = await promisify(execFile)("wrk", options, { cwd: folder });
  rmSync(folder, { recursive: true });
  return JSON.parse(stdout.slice(stdout.lastIndexOf("\n")));
}
