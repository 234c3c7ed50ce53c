# shellcheck shell=bash
# A throwaway PostgreSQL on loopback. Sourced after common.sh.

find_postgres() {
  local initdb
  initdb=$(compgen -G '/usr/lib/postgresql/*/bin/initdb' | sort -V | tail -n 1) || initdb=$(command -v initdb) || return
  postgres_bin=$(dirname "$initdb")
}

# PostgreSQL refuses to run as root.
postgres_tool() {
  local runner=()
  [[ $EUID != 0 ]] || runner=(runuser -u nobody --)
  (cd "$postgres_dir" && "${runner[@]}" "$postgres_bin/$1" "${@:2}")
}

stop_postgres() {
  postgres_tool pg_ctl stop -D data -m immediate >/dev/null || true
  rm -rf "$postgres_dir"
}

# Exports POSTGRES_BIN, for tests that start and stop a server of their own.
ensure_postgres() {
  find_postgres || { install_packages postgresql && find_postgres; }
  export POSTGRES_BIN=$postgres_bin
}

# Exports TEST_POSTGRES_URL. The server stops when the script ends.
start_postgres() {
  ensure_postgres
  postgres_dir=$(mktemp -d)
  [[ $EUID != 0 ]] || chown nobody "$postgres_dir"
  trap stop_postgres EXIT
  local port
  port=$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(String(s.address().port)); s.close(); })')
  postgres_tool initdb -D data -U latchkey -A trust -E UTF8 --no-locale --no-sync >/dev/null
  postgres_tool pg_ctl start -w -D data -l log -o "-h 127.0.0.1 -p $port -k '' -c fsync=off -c max_connections=500" >/dev/null
  export TEST_POSTGRES_URL=postgres://latchkey@127.0.0.1:$port/postgres
}
