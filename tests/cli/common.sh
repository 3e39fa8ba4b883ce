# shellcheck shell=bash
# Sourced by each test script, whose argument is the build folder. A script defines functions
# named test_*, and ends with run_tests. Each runs in an empty folder, and stops at its first failure.
# A second argument picks the tests whose names start with it.

chosen_tests=${2:-test_}
build=$(cd "$1" && pwd)
source=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export build source data=$source/tests/data
export PATH=$build/bin:$PATH LC_ALL=C.UTF-8
export FONTCONFIG_FILE=$data/fonts/none.conf
unset VFD_MODEL VFD_PORT VFD_BAUD VFD_DISPLAY VFD_CONFIG
export VFD_SYSTEM_CONFIG=/dev/null

export a8=GU144x16D-K610A8 a4=GU126x32F-K612A4
export gu140=GU140X16J-7003 gu128=GU128X32D-7003 gu256=GU256X64D-7000BX
export models="$a8 $a4 $gu140 $gu128 $gu256"
export dejavu=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
export misaki=/usr/share/fonts/truetype/misaki/misaki_gothic.ttf
export unifont=/usr/share/fonts/X11/misc/unifont.pcf.gz
export programs='vfd-text vfd-img vfd-lcd vfd-macro vfd-send vfd-decode vfd-sim'

fail() {
    echo "$*" >&2
    exit 1
}

# exits STATUS COMMAND...: leaves the command's output in `out` and its messages in `err`.
exits() {
    local wanted=$1 status=0
    shift
    "$@" >out 2>err || status=$?
    [ "$status" = "$wanted" ] || fail "$*: status $status, not $wanted: $(cat err)"
}

# ends_with STATUS PID: waits for a background job.
ends_with() {
    local status=0
    wait "$2" || status=$?
    [ "$status" = "$1" ] || fail "job $2: status $status, not $1"
}

# holds FILE TEXT
holds() {
    grep -qaF -- "$2" "$1" || fail "$1 lacks '$2': $(head -c 600 "$1")"
}

is_empty() {
    [ ! -s "$1" ] || fail "$1 is not empty: $(head -c 600 "$1")"
}

# refuses STATUS TEXT COMMAND...: with that in its message, and no output.
refuses() {
    local status=$1 text=$2
    shift 2
    exits "$status" "$@"
    holds err "$text"
    is_empty out
}

# eventually COMMAND...: the deadline only keeps a failure from hanging.
eventually() {
    local deadline=$((SECONDS + 60))
    until "$@" 2>/dev/null; do
        ((SECONDS < deadline)) || fail "never came true: $*"
        sleep 0.02
    done
}

# install_fonts FILE...: these become the only fonts that are installed. A test starts with none.
# Bitmap fonts are hidden, as Debian hides them.
install_fonts() {
    local folder=$PWD/installed
    rm -rf "$folder"
    mkdir -p "$folder/fonts"
    (($# == 0)) || ln -s "$@" "$folder/fonts"
    export FONTCONFIG_FILE=$folder/fonts.conf
    printf '<fontconfig><dir>%s</dir><cachedir>%s</cachedir>%s</fontconfig>' "$folder/fonts" "$folder/cache" \
        '<selectfont><rejectfont><pattern><patelt name="scalable"><bool>false</bool></patelt></pattern></rejectfont></selectfont>' \
        >"$FONTCONFIG_FILE"
}

# Puts Debian's LCDd, lcdproc, lcdexec and lcd4linux, which `make check` unpacks, on the PATH. Each
# is told on its command line to use a loopback port of this test's own, which is left in $lcd_port.
use_lcdproc() {
    local root=$build/lcdproc libraries
    [ -x "$root/usr/sbin/LCDd" ] || fail "LCDd is not unpacked in $root: run make -f Makefile.dist check"
    libraries=$(dirname "$root"/usr/lib/*/lcdproc)
    lcd_port=$((20000 + RANDOM % 10000))
    while grep -qs "$(printf ':%04X ' "$lcd_port")" /proc/net/tcp /proc/net/tcp6; do ((lcd_port++)); done
    mkdir -p bin
    wrap() { printf '#!/bin/sh\n%s\n' "$2" | install /dev/stdin "bin/$1"; }
    wrap LCDd "printf '[server]\\nDriverPath=$libraries/lcdproc/\\n' | cat - LCDd.conf >unpacked.conf
        exec '$root/usr/sbin/LCDd' \"\$@\" -c unpacked.conf -a 127.0.0.1 -p $lcd_port -s 0"
    wrap lcdproc "exec '$root/usr/bin/lcdproc' -c /dev/null -s 127.0.0.1 -p $lcd_port \"\$@\""
    wrap lcdexec "exec '$root/usr/bin/lcdexec' -a 127.0.0.1 -p $lcd_port -s 0 \"\$@\""
    # lcd4linux would call on D-Bus.
    wrap lcd4linux "export DBUS_SYSTEM_BUS_ADDRESS=disabled: DBUS_SESSION_BUS_ADDRESS=disabled:
        LD_LIBRARY_PATH='$libraries:${libraries/\/usr\/lib\//\/lib\/}' exec '$root/usr/sbin/lcd4linux' \"\$@\""
    PATH=$PWD/bin:$PATH
}

# The screen that the stream on standard input draws, as PBM.
screen() {
    vfd-decode --input raw --strict --pbm -
}

# start_sim MODEL [OPTION...]: a module that stays, at ./port, with its screen in ./screen.pbm.
start_sim() {
    rm -f screen.pbm
    vfd-sim --link "$PWD/port" --pbm screen.pbm --model "$@" 2>sim.err &
    sim=$!
    export VFD_PORT=$PWD/port
    eventually test -e screen.pbm
}

stop_sim() {
    kill "$sim"
    wait "$sim"
}

# on_port_then_server FUNCTION MODEL [SIMULATOR OPTION...]: runs it on a simulator, and again with a
# server in between.
on_port_then_server() {
    start_sim "${@:2}"
    "$1"
    vfd-send --serve 2>server.err &
    local server=$!
    vfd-send --wait --snapshot >/dev/null
    "$1"
    kill $server
    ends_with 143 $server
    stop_sim
}

# differs FILE FILE: both must exist. cmp gives 2 if either does not.
differs() {
    local status=0
    cmp -s "$1" "$2" || status=$?
    [ "$status" = 1 ]
}

# shows PBM: waits until the module that start_sim started does.
shows() {
    eventually cmp -s screen.pbm "$1"
}

# in_terminal COMMAND: runs it with a terminal window for its output, which goes to `out`.
in_terminal() {
    TERM=xterm script --quiet --return --command "stty cols 300; $1" /dev/null </dev/null >out
}

run_tests() {
    local test scratch passed=0 failed=0
    for test in $(compgen -A function "$chosen_tests"); do
        scratch=$(mktemp -d)
        set -m # Gives the test a process group, so that all of its pipelines can be ended with it.
        (
            set +m -eEo pipefail
            trap 'echo "${BASH_SOURCE[0]##*/}:$LINENO: $BASH_COMMAND" >&2' ERR
            trap 'jobs -p | xargs -r kill 2>/dev/null || true' EXIT
            cd "$scratch"
            export XDG_CONFIG_HOME=$scratch/config
            "$test" </dev/null
        ) &
        set +m
        trap 'kill -- -$!; exit 1' INT TERM
        if wait $!; then
            passed=$((passed + 1))
        else
            failed=$((failed + 1))
            echo "FAILED: $test"
        fi
        kill -KILL -- -$! 2>/dev/null
        rm -rf "$scratch"
    done
    echo "$passed passed, $failed failed"
    ((passed > 0 && failed == 0))
}
