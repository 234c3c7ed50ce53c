# shellcheck shell=bash
# Progress messages and system packages. Sourced, from the project's root.

step() { printf '\n==> [%d:%02d] %s\n' $((SECONDS / 60)) $((SECONDS % 60)) "$*" >&2; }

fail() {
  printf '\n%s\n' "$@" >&2
  exit 1
}

has() { command -v "$1" >/dev/null; }

# Runs a shell command as root, or prints it for someone who can.
as_root() {
  if [[ $EUID == 0 ]]; then
    bash -c "$1"
  elif sudo -n true 2>/dev/null; then
    sudo bash -c "$1"
  else
    fail "This step needs root. Run the following, and then this script again:" "    sudo bash -c '$1'"
  fi
}

install_packages() {
  step "Installing system packages: $*"
  has apt-get || fail "Install what Debian calls \"$*\" with your package manager, and run this script again."
  as_root "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $* >/dev/null"
}
