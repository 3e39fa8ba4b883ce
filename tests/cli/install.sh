#!/bin/bash
# What is shipped.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

test_everything_is_installed_and_runs_from_there() {
    DESTDIR=$PWD/root cmake --install "$build" --prefix /opt/vfd >/dev/null
    cd root/opt/vfd || return
    for program in $programs; do
        test -x "bin/$program"
        test -s "share/man/man1/$program.1"
        test -s "share/bash-completion/completions/$program"
        test -s "share/fish/vendor_completions.d/$program.fish"
        test -s "share/zsh/site-functions/_$program"
        # With the folder, as a checkout at /vfd is also a part of ~/.config/vfd/config.
        if grep -qaF -f <(printf '%s\n' "$source"/{cmd,lib,share,docs,tests}/ "$build/") "bin/$program"; then
            fail "$program names the source tree"
        fi
    done
    test -s share/man/man5/vfd-script.5 -a -s share/man/man7/vfd-tools.7
    PATH=$PWD/bin:/usr/bin:/bin vfd-sim -m "$a4" --pbm out.pbm -- \
        sh -c 'vfd-text --font share/vfd-tools/fonts/5x7.bdf hello | vfd-send'
    vfd-text -m "$a4" hello | VFD_MODEL=$a4 screen | cmp - out.pbm
}

test_the_tarball_holds_all_that_cmake_needs() {
    local here=$PWD
    (cd "$source" && .make/dist "$here") >/dev/null
    tar --extract --file vfd-tools-*.tar.gz --strip-components 1
    cmake -S . -B build >/dev/null
    test -x .make/need-packages -a -s Makefile.dist -a ! -e .git
}

run_tests
