"""What is installed works from any folder, with the sources gone."""
import os
import shutil
import subprocess
import unittest

from tests.support import ROOT, SANITIZED, WarrenTest

THREADS = r"""
#include <pthread.h>
#include <string.h>
#include <warren.h>
static void *make(void *unused) {
    warren_level *level = warren_new();
    int ok = warren_set(level, "rule nonsense") == WARREN_BAD_INPUT && warren_read(level, "S.W.E", 5) == WARREN_OK &&
             warren_check(level, 0) == WARREN_NO && strstr(warren_report(level), "unwinnable") &&
             warren_set(level, "preset lava") == WARREN_OK && warren_generate(level, 1, 0) == WARREN_NO &&
             warren_pin(level, 5, 1, "?") == WARREN_OK && warren_set(level, "size 20x20") == WARREN_OK &&
             warren_generate(level, 1, 0) == WARREN_OK && !strcmp(warren_tile(level, 20, 20), "exit");
    char *grid = ok ? strdup(warren_write(level, "grid")) : unused;
    warren_free(level);
    return grid;
}
int main(void) {
    pthread_t threads[4];
    void *grids[4];
    for (int i = 0; i < 4; i++) pthread_create(&threads[i], NULL, make, NULL);
    for (int i = 0; i < 4; i++) pthread_join(threads[i], &grids[i]);
    for (int i = 0; i < 4; i++) if (!grids[i] || strcmp(grids[i], grids[0])) return 1;
}
"""


@unittest.skipIf(SANITIZED, "only the release build is installed")
class Install(WarrenTest):
    def shell(self, command, **environment):
        outer = {name: value for name, value in os.environ.items() if not name.startswith("MAKE") and name != "MFLAGS"}
        result = subprocess.run(["bash", "-ec", command], cwd=self.folder, env={**outer, **environment}, text=True, capture_output=True)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def use(self, prefix):
        output = self.shell(f"PATH={prefix}/bin:$PATH; warren generate --seed 1; echo 'wA+gw' | warren check - --legend gvgai-zelda; warren generate --space maze")
        self.assertIn("route 2", output)

    def test_from_a_copy_that_is_then_deleted(self):
        # The objects are copied too, which spares a second build and changes nothing installed.
        shutil.copytree(ROOT, self.folder / "clone", ignore=shutil.ignore_patterns(".git", "asan", "tsan", "fuzz", "tidy", "strict", "*.a", "deb"))
        prefix = self.folder / "prefix"
        self.shell("make -C clone install 'PREFIX=~/prefix'; make -C clone install 'PREFIX=~/two words'; mv clone gone", HOME=str(self.folder))
        self.use(prefix)
        self.write("threads.c", THREADS)
        output = self.shell(f"flags=$(pkg-config --cflags --libs warren); cc -Wall -Werror {prefix}/share/warren/examples/embed.c $flags; ./a.out;"
                            "cc threads.c -pthread $flags; ./a.out", PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig")
        self.assertEqual(output.split()[6][11], "A")
        exported = self.shell(f"nm -D --defined-only {prefix}/lib/libwarren.so").split()[2::3]
        self.assertEqual({name.split("_")[0] for name in exported}, {"warren"})
        self.assertNotRegex(self.shell(f"ldd {prefix}/lib/libwarren.so"), "curses|readline")
        self.assertEqual(self.shell(f". {prefix}/share/bash-completion/completions/warren; COMP_WORDS=(warren check --str) COMP_CWORD=2; _warren {prefix}/bin/warren; echo $COMPREPLY"), "--strict\n")
        for folder in prefix, self.folder / "two words":
            self.assertTrue((folder / "share/warren/examples/embed.c").exists())
            self.shell(f"make -C gone uninstall 'PREFIX={folder}'")
            self.assertEqual([path for path in folder.rglob("*") if not path.is_dir()], [])

    def test_a_plain_make_names_what_is_missing_and_installs_nothing(self):
        output = self.shell(f"! make -C {ROOT} build-needs CPPFLAGS=-nostdinc 2>&1")
        self.assertRegex(output, "sudo apt-get install .*libjansson-dev")
        self.assertNotIn(".setup/install", self.shell(f"make -nBC {ROOT} all install bench"))

    def test_cflags_reach_the_linker(self):
        self.assertIn("-fmarker", self.shell(f"make -nC {ROOT} -W build/core.a CFLAGS=-fmarker build/warren | grep -e '-o build/warren '"))

    def test_from_the_package(self):
        depends = self.shell(f"make -sC {ROOT} deb >/dev/null; deb=$(ls -t {ROOT}/build/*.deb | head -1); dpkg-deb -x $deb root; dpkg-deb -f $deb Depends")
        for package in "libncursesw6", "libjansson4", "gringo":
            self.assertIn(package, depends)
        self.use(self.folder / "root/usr")
        self.assertTrue((self.folder / "root/usr/share/man/man1/warren.1.gz").exists())
        self.assertNotIn("E:", self.shell(f"lintian --allow-root --fail-on error $(ls -t {ROOT}/build/*.deb | head -1)"))
