#!/usr/bin/env bash
# usage: roots.sh SUITE, as root. Tries the last commit in two clean roots of that release of Debian. One builds and
# tests it as the README says, and makes the package. The other installs only that, and runs each command.
set -euo pipefail
source=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
suite=$1
roots=$source/build/roots/$suite

# inside ROOT SCRIPT. The mounts and the processes end with the script.
inside() {
    # shellcheck disable=SC2016
    unshare --mount --pid --fork bash -euc '
        mount -t proc proc "$0/proc"
        mount --rbind /dev "$0/dev"
        if [[ -n $2 ]]; then
            mkdir -p "$0/corpus"
            mount --bind -o ro "$2" "$0/corpus"
        fi
        exec chroot "$0" env -i PATH=/usr/sbin:/usr/bin HOME=/root DEBIAN_FRONTEND=noninteractive \
            YANGSMITH_WERROR=ON ${2:+YANGSMITH_CORPUS=/corpus} bash -euxc "$1"' "$roots/$1" "$2" "${YANGSMITH_CORPUS:-}"
}

if [[ ! -d $roots/clean ]]; then
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Created-By: Packages' | sed -n 1p)
    rm -rf "$roots/new"
    mkdir -p "$roots"
    debootstrap --variant=minbase "$suite" "$roots/new" "$mirror" >"$roots/debootstrap.log"
    printf '#!/bin/sh\nexit 101\n' >"$roots/new/usr/sbin/policy-rc.d"
    chmod +x "$roots/new/usr/sbin/policy-rc.d"
    mv "$roots/new" "$roots/clean"
fi
for name in builder user; do
    rm -rf --one-file-system "${roots:?}/$name"
    cp -a "$roots/clean" "$roots/$name"
done

git clone --quiet --bare --no-local "$source" "$roots/builder/srv/yangsmith.git"
inside builder '
    apt-get update -qq
    apt-get install -y -qq --no-install-recommends git >/dev/null
    git clone --quiet file:///srv/yangsmith.git /root/yangsmith
    cd /root/yangsmith
    ./dev run validate examples/greenhouse-1.yid
    ./dev test
    ./dev test-extras
    ./dev package'

cp "$roots"/builder/root/yangsmith/build/dist/*.deb "$roots/user/tmp/"
inside user '
    apt-get update -qq
    apt-get install -y -qq --no-install-recommends /tmp/yangsmith_*.deb >/dev/null
    cp -r /usr/share/doc/yangsmith/examples /root/work
    cd /root/work
    yangsmith --version
    yangsmith validate --strict greenhouse-1.yid
    yangsmith convert --keys sid -o gateway.cbor gateway.json
    yangsmith yid wrap -o set.yid gateway.cbor -f json
    yangsmith sid check .
    yangsmith pkg create --name p --version 1.0.0 -o p@1.0.0.ypkg example-gateway.yang
    yangsmith pkg check p@1.0.0.ypkg
    yangsmith entitlements report -o report.html inventory'
echo "roots: $suite has passed"
