# shellcheck shell=bash
# Installs and selects what a build needs. Sourced, from the project's root.

source scripts/lib/common.sh

cargo_leptos_version=0.3.11
binaryen_version=132
rust_version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
node_version=20
wasm_target=wasm32-unknown-unknown

# Outside the checkout, so that every clone shares them.
cache=${XDG_CACHE_HOME:-$HOME/.cache}/latchkey
tools=$cache/tools
export PATH=$tools/bin:$tools/node_modules/.bin:$PATH

# Whether the first version number that a command prints is at least $1.
is_at_least() {
  local found
  found=$("${@:2}" 2>/dev/null | grep -Eo '[0-9]+(\.[0-9]+)+' | head -n 1) || return
  printf '%s\n' "$1" "$found" | sort -C -V
}

has_wasm_target() {
  compgen -G "$("$@" --print target-libdir --target "$wasm_target" 2>/dev/null)/libstd-*" >/dev/null
}

ensure_wasm_target() {
  has_wasm_target rustc && return
  has rustup || fail "Your Rust lacks the $wasm_target target. Install it, or install Rust with rustup."
  if ! { has_wasm_target /usr/bin/rustc && is_at_least "$rust_version" /usr/bin/rustc -V; }; then
    step "Installing Rust's $wasm_target target"
    rustup target add "$wasm_target" && return
    has apt-get || fail "rustup could not download the target. Check the network, and run this script again."
    step "rustup could not download it. Building it from Debian's Rust packages (about 2 minutes)"
    as_root "\"$PWD/scripts/debian-wasm-toolchain\""
  fi
  [[ $(rustup toolchain list) == *debian-wasm* ]] || rustup toolchain link debian-wasm /usr
  export RUSTUP_TOOLCHAIN=debian-wasm
}

# Debian's Rust links with the slow GNU linker unless told otherwise.
prefer_lld() {
  if [[ ${RUSTUP_TOOLCHAIN:-} == debian-wasm ]] && has ld.lld; then
    local host
    host=$(rustc -vV | sed -n 's/^host: //p' | tr 'a-z-' 'A-Z_')
    export "CARGO_TARGET_${host}_RUSTFLAGS=-Clink-arg=-fuse-ld=lld"
  fi
}

has_version() { [[ $("$1" --version 2>/dev/null) == *" $2"* ]]; }

# The tools run for seconds and compile for minutes, so they are not optimised.
install_crate() {
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS=fallback \
    cargo install --force --root "$tools" "$@"
}

# All that a build with Cargo alone needs.
ensure_rust() {
  is_at_least "$rust_version" rustc -V || fail "Latchkey needs Rust $rust_version or newer. With rustup: rustup update"
  { has cc && has make && has perl; } || install_packages build-essential perl
  ensure_wasm_target
  prefer_lld
}

ensure_toolchain() {
  ensure_rust
  { has npm && is_at_least "$node_version" node -v; } || fail "The build needs Node.js $node_version or newer, with npm."

  if ! has_version cargo-leptos "$cargo_leptos_version"; then
    step "Build tool 1 of 3: compiling cargo-leptos into $tools (5 to 10 minutes, once)"
    # Its lock file holds a crate of Cargo's own, and those always declare the newest Rust.
    install_crate cargo-leptos --version "$cargo_leptos_version" --locked --ignore-rust-version --features no_downloads
  fi
  local bindgen_version
  bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  if ! has_version wasm-bindgen "$bindgen_version"; then
    step "Build tool 2 of 3: compiling wasm-bindgen into $tools (2 to 5 minutes, once)"
    install_crate wasm-bindgen-cli --version "$bindgen_version" --bin wasm-bindgen
  fi
  if ! has_version wasm-opt "$binaryen_version"; then
    step "Build tool 3 of 3: installing wasm-opt into $tools"
    npm install --prefix "$tools" "binaryen@$binaryen_version"
  fi
}
