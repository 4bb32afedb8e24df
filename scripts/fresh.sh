#!/usr/bin/env bash
# Runs the README's commands on a new, minimal Debian, where a package that nothing installs is
# missed. With a verb, such as `lint`, it runs that alone. It takes the last commit. The new
# machine is removed at the end, unless a command failed there.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
source "$root/scripts/setup.sh"

suite=${1-bookworm}
if [[ $suite != bookworm && $suite != trixie ]]; then
  echo "usage: ./run fresh [bookworm|trixie [VERB [ARGS...]]]" >&2
  exit 2
fi
install_missing git mmdebstrap debian-archive-keyring mount
[[ -z $(git -C "$root" status --porcelain) ]] || echo "fresh: uncommitted changes are left out" >&2

work=$(mktemp -d -p "${TMPDIR:-/var/tmp}" fairk-fresh-XXXXXX)
machine=$work/machine
failed=()
finish() {
  ((${#failed[@]} > 0)) || { as_root rm -rf --one-file-system "$work"; return; }
  echo "fresh: on $suite these failed: ${failed[*]}. The machine is kept in $machine" >&2
  exit 1
}
trap finish EXIT
chmod 755 "$work" # apt downloads as a user of its own.

# The new machine gets its packages as this one does: from the same mirror, through the same proxy.
mapfile -t mirror < <(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
apt-config dump | grep -iE '^Acquire::https?::Proxy' >"$work/proxy.conf" || true
echo "Making a minimal Debian $suite" >&2
as_root mmdebstrap --quiet --variant=minbase --aptopt="$work/proxy.conf" \
  "$suite" "$machine" "${mirror[@]}"
as_root cp /etc/hosts "$machine/etc/hosts"
git clone --quiet --no-hardlinks "$root" "$work/fairk"
as_root cp -r "$work/fairk" "$machine/fairk"

# inside ARGS... is `./run ARGS...` there, with none of this machine's variables. Its mounts and
# processes are in namespaces of their own, and end with it.
inside() {
  local start=$SECONDS verdict=passed
  echo "== $suite: ./run $*" >&2
  as_root unshare --mount --pid --fork --kill-child sh -ec '
    mount --bind "$0" "$0"
    mount -t proc proc "$0/proc"
    mount --rbind /dev "$0/dev"
    exec chroot "$0" env -i -C /fairk HOME=/root PATH=/usr/sbin:/usr/bin "$@"' \
    "$machine" ${http_proxy:+"http_proxy=$http_proxy"} ./run "$@" ||
    { verdict=FAILED; failed+=("$1"); }
  echo "== $suite: ./run $1 $verdict in $((SECONDS - start)) s" >&2
}

if (($# > 1)); then
  inside "${@:2}"
  exit
fi
readme=$work/fairk/README.md
read -ra first_command < <(sed -n 's|^\$ \./run ||p' "$readme")
# Those that need the fewest packages go first, so that none relies on what another installed.
inside "${first_command[@]}"
inside python - <<<"$(sed -n '/^```python/,/^```$/{//!p}' "$readme")"
inside wheel
inside test
inside prove
inside test -R proved # Until the proofs were built, this was skipped.
((${#failed[@]} > 0)) || echo "The README's commands pass on a new Debian $suite"
