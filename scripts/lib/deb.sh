# shellcheck shell=bash disable=SC2154,SC2016
# Sourced by scripts/package: writes a Debian package that takes the place of the distribution's phpX.Y-ds.

php_extension_dir() { "$php" -n -r 'echo PHP_EXTENSION_DIR;'; }

php_is_from_deb() {
    has_apt && has_package "php$(php_series)-cli" &&
        [[ $("$php" -n -r 'echo PHP_BINARY;') == "/usr/bin/php$(php_series)" ]]
}

# A name of our own, or a higher version of phpX.Y-ds in any repository would replace us on an upgrade.
deb_name() { echo "php$(php_series)-ds-rust"; }

# GitHub renames assets with a tilde, so unlike the Version field this keeps a pre-release's hyphen.
deb_file_name() { echo "$(deb_name)_$1_$(dpkg --print-architecture).deb"; }

# Debian's helper remembers a module that the administrator disabled, and has running servers restarted.
# write_maintainer_scripts DIRECTORY SERIES
write_maintainer_scripts() {
    cat >"$1/postinst" <<SCRIPT
#!/bin/sh
set -e
if [ "\$1" = configure ]; then
    . /usr/lib/php/php-maintscript-helper
    php_invoke enmod $2 ALL ds
fi
SCRIPT
    cat >"$1/postrm" <<SCRIPT
#!/bin/sh
set -e
if [ "\$1" = remove ] && [ -e /usr/lib/php/php-maintscript-helper ]; then
    . /usr/lib/php/php-maintscript-helper
    php_invoke dismod $2 ALL ds
fi
# A ds.ini that outlasts our purge belongs to the package that replaced us, and so does this state.
if [ "\$1" = purge ] && [ ! -e /etc/php/$2/mods-available/ds.ini ]; then
    rm -f /var/lib/php/modules/$2/*/*_by_*/ds
fi
SCRIPT
    chmod 755 "$1/postinst" "$1/postrm"
}

# write_deb LIBRARY VERSION WORK_DIRECTORY FILE
write_deb() (
    umask 022
    version=${2/-/\~} # sorts a pre-release before its release
    root=$3/root
    series=$(php_series)
    extensions=$(php_extension_dir)
    ini=/etc/php/$series/mods-available/ds.ini

    install -D -m 644 "$1" "$root$extensions/ds.so"
    install -D -m 644 "$project/LICENSE" "$root/usr/share/doc/$(deb_name)/copyright"
    mkdir -p "$root/DEBIAN" "$root${ini%/*}" "$3/debian"
    # The same bytes as Debian's file, so that dpkg does not ask what to do with one that was edited.
    printf '; priority=30\nextension=ds.so\n' >"$root$ini"

    : >"$3/debian/control" # dpkg-shlibdeps insists on one
    libraries=$(cd "$3" && dpkg-shlibdeps --warnings=0 -O "$root$extensions/ds.so")
    # A patch release can add functions that the library then calls, with no change to phpapi.
    built_on=$(dpkg-query -Wf '${source:Upstream-Version}' "php$series-common")

    cd "$root" || exit
    # Conflicts names only our series, so that the packages for two series can be installed together.
    cat >DEBIAN/control <<CONTROL
Package: $(deb_name)
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: The ds contributors
Installed-Size: $(du -sk usr | cut -f1)
Depends: php-common, php$series-common (>= $built_on), phpapi-${extensions##*/}, ${libraries#shlibs:Depends=}
Provides: php$series-ds (= $version), php-ds (= $version)
Conflicts: php$series-ds
Replaces: php$series-ds
Section: php
Priority: optional
Description: Data structures for PHP $series, and a drop-in for ext-ds
 A native extension with lists, maps, sets, queues, trees and lazy pipelines.
 It takes the place of the C extension in php$series-ds.
CONTROL
    echo "$ini" >DEBIAN/conffiles
    find usr -type f -exec md5sum {} + >DEBIAN/md5sums
    write_maintainer_scripts DEBIAN "$series"
    # Ubuntu's default, zstd, is unknown to an older dpkg.
    dpkg-deb --root-owner-group -Zgzip --build . "$4" >/dev/null
)
