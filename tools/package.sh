#!/usr/bin/env bash
# usage: package.sh BUILD DIST. Makes a .deb of a finished build, and an archive of the source.
set -euo pipefail
umask 022
source=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$(realpath "$1")
mkdir -p "$2"
dist=$(realpath "$2")
version=$("$build/yangsmith" --version | sed -n 's/^yangsmith //p')
maintainer=${DEBEMAIL:+${DEBFULLNAME:-$DEBEMAIL} <$DEBEMAIL>}
maintainer=${maintainer:-The yangsmith authors <yangsmith@example.org>}

tree=$build/debian/yangsmith
rm -rf "$build/debian"
DESTDIR=$tree cmake --install "$build" --prefix /usr --strip >/dev/null
gzip -9n "$tree"/usr/share/man/man1/*
# xxHash is compiled in, and its licence asks for its notice.
install -m 644 /usr/share/doc/libxxhash-dev/copyright "$tree/usr/share/doc/yangsmith/copyright.xxhash"
mkdir "$tree/DEBIAN"
echo "activate-noawait ldconfig" >"$tree/DEBIAN/triggers"
# The library has a version of its own, whose first number says which programs can use it.
library=$(find "$tree/usr" -type f -name 'libyangsmith.so.*')
library_version=${library##*.so.}
echo "libyangsmith ${library_version%%.*} yangsmith (>= $version)" >"$tree/DEBIAN/shlibs"
(cd "$tree" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)

printf 'Source: yangsmith\n\nPackage: yangsmith\nArchitecture: any\n' >"$build/debian/control"
depends=$(cd "$build" && dpkg-shlibdeps -O -xyangsmith "$tree/usr/bin/yangsmith" "$library")
cat >"$tree/DEBIAN/control" <<CONTROL
Package: yangsmith
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: $maintainer
Installed-Size: $(du -sk --apparent-size "$tree/usr" | cut -f1)
Depends: ${depends#shlibs:Depends=}
Recommends: libcurl4, ca-certificates
Section: net
Priority: optional
Description: toolkit for YANG data, SIDs and packages
 Validates YANG data and instance data files, converts between JSON, XML and
 CBOR, assigns SIDs, resolves YANG packages and reports expiring entitlements.
 This package has the command, the C++ library and its headers.
CONTROL
dpkg-deb --root-owner-group --build "$tree" "$dist" >/dev/null

if [[ -e $source/.git ]]; then
    git -C "$source" archive --prefix="yangsmith-$version/" -o "$dist/yangsmith-$version.tar.gz" HEAD
else
    tar -C "$source" --exclude=./build --transform "s,^\.,yangsmith-$version," -czf "$dist/yangsmith-$version.tar.gz" .
fi
ls "$dist"/yangsmith[-_]"$version"*
