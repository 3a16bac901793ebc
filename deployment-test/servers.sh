# shellcheck shell=bash
# What with-engine and with-node share.

if [[ -z ${TEST_CGROUP:-} ]]; then
  echo "$0 changes the network and stops nothing that it starts. Run it under deployment-test/isolated." >&2
  exit 1
fi

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
cache=${here%/*}/target/cluster
mkdir -p "$cache/logs"

# Starts a server in the background, with a log of its name.
serve() {
  "$@" >"$cache/logs/$1.log" 2>&1 &
}

# Repeats a command until it succeeds, for two minutes at most.
await() {
  local said deadline=$((SECONDS + 120))
  until said=$("$@" 2>&1); do
    if ((SECONDS > deadline)); then
      printf '%s\n' "$* did not succeed. The servers' logs are in $cache/logs." "$said" >&2
      return 1
    fi
    sleep 0.5
  done
}
