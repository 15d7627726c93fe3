#!/bin/sh
# Makes a Debian package in build/ from what is staged in FOLDER/debian/warren.
# Usage: package.sh FOLDER VERSION
set -eu
licence=$PWD/LICENSE
# The same commit gives the same package.
SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date +%s)}
export SOURCE_DATE_EPOCH
cd "$1"
stage=debian/warren
documents=$stage/usr/share/doc/warren
library=$(echo "$stage"/usr/lib/*/libwarren.so.1)
architecture=$(dpkg --print-architecture)
# Debian wants an address, and the project has none. Whoever ships the package sets these two.
maintainer="${DEBFULLNAME:-the warren authors} <${DEBEMAIL:-warren@example.org}>"

strip --remove-section=.comment --remove-section=.note "$stage/usr/bin/warren" "$library"
gzip -9n "$stage/usr/share/man/man1/warren.1"
sed -i 's/ -Wl,-rpath,[^ ]*//' "${library%/*}/pkgconfig/warren.pc"
mkdir -p "$stage/DEBIAN" "$documents"

{
    cat "$licence"
    cat <<END

The program, /usr/bin/warren, links GNU Readline. So that binary is distributed
under the GNU General Public License, version 3 or later, which is in
/usr/share/common-licenses/GPL-3. The library, libwarren, does not link it.
END
} >"$documents/copyright"

gzip -9n >"$documents/changelog.gz" <<END
warren ($2) unstable; urgency=medium

  * Version $2.

 -- $maintainer  $(date -uRd "@$SOURCE_DATE_EPOCH")
END

# dpkg-shlibdeps wants to be in a source package, however bare.
echo 'Source: warren' >debian/control
libraries=$(dpkg-shlibdeps -O "$stage/usr/bin/warren" "$library" 2>/dev/null)

echo 'activate-noawait ldconfig' >"$stage/DEBIAN/triggers"
echo "libwarren 1 warren (>= $2)" >"$stage/DEBIAN/shlibs"
(cd "$stage" && find usr -type f -exec md5sum {} + | LC_ALL=C sort -k2 >DEBIAN/md5sums)
cat >"$stage/DEBIAN/control" <<END
Package: warren
Version: $2
Architecture: $architecture
Maintainer: $maintainer
Section: devel
Priority: optional
Installed-Size: $(du -sk "$stage/usr" | cut -f1)
Depends: ${libraries#shlibs:Depends=}, gringo
Description: level design tool for the terminal
 Paint part of a map, and a solver fills in the rest so that no way of playing
 it is a shortcut. Includes a playtester for hand-made levels, and libwarren.
END
chmod -R go-w,a+rX "$stage"
dpkg-deb --root-owner-group --build "$stage" "../warren_$2_$architecture.deb"
