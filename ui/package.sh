#!/bin/sh
# Makes a Debian package in build/ from what is staged in FOLDER/debian/warren.
# Usage: package.sh FOLDER VERSION
set -eu
cd "$1"
stage=debian/warren
architecture=$(dpkg --print-architecture)
strip "$stage/usr/bin/warren" "$stage/usr/lib/libwarren.so.1"
gzip -9n "$stage/usr/share/man/man1/warren.1"

# dpkg-shlibdeps wants to be in a source package, however bare.
mkdir "$stage/DEBIAN"
echo 'Source: warren' >debian/control
libraries=$(dpkg-shlibdeps -O "$stage/usr/bin/warren" "$stage/usr/lib/libwarren.so.1" 2>/dev/null)

echo 'activate-noawait ldconfig' >"$stage/DEBIAN/triggers"
cat >"$stage/DEBIAN/control" <<END
Package: warren
Version: $2
Architecture: $architecture
Maintainer: The warren project
Section: games
Priority: optional
Installed-Size: $(du -sk "$stage/usr" | cut -f1)
Depends: ${libraries#shlibs:Depends=}, gringo
Description: level design tool for the terminal
 Paint part of a map, and a solver fills in the rest so that no way of playing
 it is a shortcut. Includes a playtester for hand-made levels, and libwarren.
END
chmod -R go-w,a+rX "$stage"
dpkg-deb --root-owner-group --build "$stage" "../warren_$2_$architecture.deb"
