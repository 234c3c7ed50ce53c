# shellcheck shell=bash
# Installs what the tests and the benchmarks need. Sourced after toolchain.sh.

ensure_node_packages() {
  if ! [[ end2end/node_modules/.package-lock.json -nt end2end/package-lock.json ]]; then
    step "Installing Playwright and its helpers into end2end/node_modules"
    npm ci --prefix end2end
  fi
}

ensure_browser() {
  has chromium || install_packages chromium fonts-liberation
  ensure_node_packages
}

# Puts the command $1 on the PATH, from version $3 of the PyPI package $2.
ensure_python_tool() {
  local folder=${tools:?}/$1
  export PATH=$PATH:$folder/bin
  has_version "$1" "$3" && return
  python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
  step "Installing $1 into $folder"
  python3 -m venv "$folder"
  "$folder/bin/pip" install --quiet "$2==$3"
}

# Debian has no Traefik.
ensure_proxies() {
  PATH=$PATH:/usr/sbin has nginx || install_packages nginx-light
  has caddy || install_packages caddy
  local folder=${tools:?}/traefik
  export PATH=$PATH:$folder/bin
  is_at_least 3.7 traefik version && return
  has micromamba || fail "The browser tests need Traefik 3.7 or newer on the PATH, or micromamba to install it with."
  step "Installing Traefik into $folder"
  micromamba create --quiet --yes --prefix "$folder" --channel conda-forge traefik=3.7
}

# Debian's WordPress needs a web server and its PHP. Naming nginx, php-cgi and php, in this order, keeps Apache out.
# MariaDB's core package has the server without a system service or a data folder.
ensure_wordpress() {
  if ! { [[ -f /usr/share/wordpress/wp-settings.php ]] && PATH=$PATH:/usr/sbin has mariadbd &&
    has mariadb-install-db && php -r 'exit(extension_loaded("mysqli") ? 0 : 1);' 2>/dev/null; }; then
    install_packages nginx-light php-cgi php php-cli php-mysql mariadb-client mariadb-server-core wordpress
  fi
}
