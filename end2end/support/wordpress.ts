import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { dirname, join } from "node:path";
import { expect } from "@playwright/test";
import { freePort } from "./server.ts";

const DEBIAN = "/usr/share/wordpress";

/** The section on WordPress in the migration guide, and its query. */
export const MIGRATION_STEPS =
  readFileSync(join(import.meta.dirname, "../../docs/migration.md"), "utf8")
    .split("\n## ")
    .find((section) => section.startsWith("WordPress")) ?? "";
export const EXPORT_QUERY = MIGRATION_STEPS.match(/```sql\n([^`]+)```/)?.[1] ?? "";

const config = (url: string): string => `<?php
defined('ABSPATH') || define('ABSPATH', __DIR__ . '/');
define('WP_HOME', '${url}');
define('WP_SITEURL', WP_HOME);
define('DB_HOST', 'localhost:' . dirname(__DIR__) . '/socket');
define('DB_NAME', 'wordpress');
define('DB_USER', 'root');
define('DB_PASSWORD', '');
define('DB_CHARSET', 'utf8mb4');
define('WP_HTTP_BLOCK_EXTERNAL', true);
define('DISABLE_WP_CRON', true);
define('FS_METHOD', 'direct');
define('WP_DEBUG', true);
define('WP_DEBUG_DISPLAY', false);
define('WP_DEBUG_LOG', dirname(__DIR__) . '/php.log');
// Application passwords need this, or https.
define('WP_ENVIRONMENT_TYPE', 'local');
$_SERVER['HTTP_HOST'] ??= substr(WP_HOME, strlen('http://'));
$table_prefix = 'wp_';
require ABSPATH . 'wp-settings.php';
`;

const FILES = {
  "mu-plugins/no-mail.php": "<?php add_filter('pre_wp_mail', '__return_true');",
  "themes/plain/style.css": "/* Theme Name: Plain */",
  "themes/plain/index.php": `<!doctype html><meta charset="utf-8"><title>Old shop</title><?php wp_head(); ?>
    <p id="user"><?php echo is_user_logged_in() ? 'User ' . get_current_user_id() : 'Guest'; ?></p>
    <nav><?php wp_loginout(); ?> <a href="<?php echo esc_url(wp_registration_url()); ?>">Register</a>
    <a href="<?php echo esc_url(wp_lostpassword_url()); ?>">Lost password</a></nav>
    <main><?php while (have_posts()) { the_post(); the_content(); } ?></main><?php wp_footer(); ?>`,
};

const INSTALL = `
require ABSPATH . 'wp-admin/includes/upgrade.php';
// The installer would call its own site to try out permalinks.
add_filter('pre_http_request', fn () => new WP_Error('not_served'));
wp_install('Old shop', 'installer', 'installer@example.com', false);
switch_theme('plain');
update_option('show_avatars', 0);
`;

/** A copy of Debian's WordPress on a throwaway MariaDB, which listens only on a socket in a private folder. */
export class WordPress {
  private readonly folder = mkdtempSync(join(tmpdir(), "wordpress-"));
  private readonly root = join(this.folder, "site");
  private readonly database: ChildProcess;
  private web?: ChildProcess;
  private log = "";
  readonly url: string;

  private constructor(port: number) {
    // Latchkey is at localhost, so the two share no cookies.
    this.url = `http://127.0.0.1:${port}`;
    const env = { PATH: `${process.env.PATH}:/usr/sbin` };
    const options = [
      "--no-defaults",
      `--datadir=${this.folder}/data`,
      `--user=${userInfo().username}`,
      "--innodb-log-file-size=4M",
    ];
    execFileSync("mariadb-install-db", [...options, "--auth-root-authentication-method=normal"], { env });
    mkdirSync(join(this.folder, "data/wordpress"));
    this.database = spawn("mariadbd", [...options, "--skip-networking", `--socket=${this.folder}/socket`], {
      env,
    });
    this.database.stderr?.on("data", (chunk: Buffer) => {
      this.log += chunk;
    });
  }

  static async start(source = DEBIAN): Promise<WordPress> {
    const site = new WordPress(await freePort());
    try {
      // Debian links to other packages' scripts, and some of those are not installed.
      cpSync(source, site.root, { recursive: true, dereference: true, filter: (path) => existsSync(path) });
      writeFileSync(join(site.root, "wp-config.php"), config(site.url));
      for (const [path, text] of Object.entries(FILES)) site.write(path, text);
      await expect.poll(() => site.log, { intervals: [20] }).toContain("ready for connections");
      site.run(`define('WP_INSTALLING', true); require 'wp-config.php'; ${INSTALL}`);
    } catch (error) {
      await site.stop();
      throw error;
    }
    return site;
  }

  /** Serves the site at its URL. */
  async serve(): Promise<void> {
    const options = ["-d", "opcache.enable_cli=1", "-d", "opcache.revalidate_freq=0"];
    this.web = spawn("php", [...options, "-S", new URL(this.url).host], { cwd: this.root, stdio: "ignore" });
    await expect(() => fetch(`${this.url}/wp-login.php`)).toPass({ intervals: [50] });
  }

  /** Writes a file below wp-content. */
  write(path: string, text: string): void {
    const file = join(this.root, "wp-content", path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }

  /** PHP's warnings and errors that arose in our plug-in. */
  pluginErrors(): string[] {
    const log = join(this.folder, "php.log");
    const lines = existsSync(log) ? readFileSync(log, "utf8").split("\n") : [];
    return lines.filter((line) => /plugins\/latchkey|Fatal/.test(line));
  }

  private run(code: string, input = ""): string {
    return execFileSync("php", ["-r", code], { cwd: this.root, input, encoding: "utf8" });
  }

  /** Runs the body of a PHP function inside WordPress. `$input` and what it returns travel as JSON. */
  php<Result>(body: string, input: unknown = null): Result {
    const call = `(function ($input) { ${body} })(json_decode(stream_get_contents(STDIN), true))`;
    const output = this.run(`require 'wp-config.php'; echo json_encode(${call});`, JSON.stringify(input));
    return JSON.parse(output);
  }

  /** A query's result as phpMyAdmin saves it: the column names first, and all but NULL in quotes. */
  csv(query: string): string {
    const rows = this.php<(string | null)[][]>(
      `$result = $GLOBALS['wpdb']->dbh->query($input) ?: throw new Exception($GLOBALS['wpdb']->dbh->error);
       return [array_column($result->fetch_fields(), 'name'), ...$result->fetch_all()];`,
      query,
    );
    const cell = (value: string | null): string =>
      value === null ? "NULL" : `"${value.replaceAll('"', '""')}"`;
    return rows.map((row) => `${row.map(cell).join(",")}\n`).join("");
  }

  async stop(): Promise<void> {
    for (const child of [this.web, this.database]) {
      if (child?.kill("SIGKILL")) await once(child, "close");
    }
    rmSync(this.folder, { recursive: true });
  }
}
