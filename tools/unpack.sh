#!/usr/bin/env bash
# usage: unpack.sh FOLDER. Provides in FOLDER/bin the tests' extra programs that are not on the PATH.
# Installing their packages would enable services: Prometheus, sysstat for parallel, man-db for fish, and D-Bus for
# Chromium. So the packages and their missing dependencies are only unpacked, which runs none of their scripts.
set -euo pipefail
# shellcheck source=tools/apt.sh
source "$(dirname "${BASH_SOURCE[0]}")/apt.sh"

declare -A package_of=([chromium]=chromium [fish]=fish [parallel]=parallel [promtool]='promtool|prometheus')
folder=$(realpath -m "$1")
programs=() packages=()
for program in "${!package_of[@]}"; do
    PATH=$PATH:$folder/bin command -v "$program" >/dev/null && continue
    programs+=("$program")
    packages+=("${package_of[$program]}")
done
((${#programs[@]} > 0)) && command -v dpkg-deb >/dev/null || exit 0

echo "dev: unpacking into $folder: ${programs[*]}" >&2
as_root apt-get update -qq
mapfile -t packages < <(available "${packages[@]}")
plan=$(LC_ALL=C apt-get install --simulate --no-install-recommends "${packages[@]}")
mapfile -t packages < <(awk '$1 == "Inst" { print $2 }' <<<"$plan")

downloads=$(mktemp -d)
trap 'rm -rf "$downloads"' EXIT
# As root, apt downloads under its own user.
((EUID != 0)) || chown _apt "$downloads"
(cd "$downloads" && apt-get download -qq "${packages[@]}")
mkdir -p "$folder/bin"
for archive in "$downloads"/*.deb; do
    dpkg-deb --extract "$archive" "$folder/root"
done
# fish finds its functions relative to its executable, but only if etc/fish is beside bin/ too.
mkdir -p "$folder/root/usr/etc/fish"

libraries=$(printf '%s:' "$folder"/root/{,usr/}lib/*-linux-gnu* "$folder"/root/usr/lib/*-linux-gnu*/pulseaudio)
for program in "${programs[@]}"; do
    executable=$folder/root/usr/bin/$program
    # /usr/bin/chromium is a script with absolute paths.
    [[ $program != chromium ]] || executable=$folder/root/usr/lib/chromium/chromium
    printf '#!/usr/bin/env bash\nLD_LIBRARY_PATH=%q exec %q "$@"\n' "${libraries%:}" "$executable" >"$folder/bin/$program"
    chmod +x "$folder/bin/$program"
done
