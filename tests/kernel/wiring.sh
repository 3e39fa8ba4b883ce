# shellcheck shell=bash
# shellcheck disable=SC2120  # Most steps take options that a test may leave out.
# How modules are wired to the virtual machine, and the steps that its tests share.

# shellcheck source=../cli/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../cli/common.sh"

if [ ! -e /modules/vfdbus.ko ]; then
    fail "These tests open devices, so they run only in the machine that tests/kernel/run boots."
fi

export uart=/dev/ttyS1 ftdi=/dev/ttyUSB0 spi=/dev/spidev0.0 i2c=/dev/i2c-0 gpio=/dev/gpiochip0
export gu7003b=GU140X16G-7003B gud=GU128X32D-D903S

# vfd-send's options for the GPIO lines, which board.cpp connects.
export busy_line=--busy-line=GPIO24 reset_line=--reset-line=gpiochip0:25
export irq_line=--irq-line=GPIO23 read_line=--read-line=27
export data_lines=--data-lines=5,6,13,12,16,26,20,4 strobe_line=--strobe-line=17

# The module's end of each serial cable.
declare -A far_end=([$uart]=/dev/ttyS4 [$ftdi]=/dev/ttyS5)

# attach MODEL PORT [OPTION...]: a module on fresh controllers, for vfd-send to find by its
# variables. The options are wired_module's. It leaves a stream in `stream`, and what that draws in
# `expected.pbm`.
attach() {
    export VFD_MODEL=$1 VFD_PORT=$2
    shift 2
    plug_ftdi
    if [ -n "${far_end[$VFD_PORT]:-}" ]; then
        set -- --tty "${far_end[$VFD_PORT]}" "$@"
    fi
    if [ -e /dev/vfdbus ]; then
        eventually rmmod vfdbus
    fi
    insmod /modules/vfdbus.ko
    switch_on "$@"
    use_picture
}

# Each bus as the module's datasheet describes it. Any options are wired_module's.

attach_a8_spi() {
    attach "$a8" $spi --bus spi --spi-mode 0 --top-speed 500000 "$@"
}

attach_a4_spi() {
    attach "$a4" $spi --bus spi --spi-mode 0 --top-speed 100000 --busy-is-low "$@"
}

attach_7003b_spi() {
    attach $gu7003b $spi --bus spi --spi-mode 3 --top-speed 2000000 "$@"
}

attach_gud_spi() {
    attach "$gud" $spi --bus spi --spi-mode 3 --top-speed 2000000 --framed "$@"
}

# attach_clocked MODEL [OPTION...]
attach_clocked() {
    attach "$1" $spi --bus clocked --spi-mode 3 --lsb-first --top-speed 2000000 "${@:2}"
}

attach_a8_i2c() {
    attach "$a8" $i2c --bus i2c --address $((0x38)) "$@"
}

attach_7003b_i2c() {
    attach $gu7003b $i2c --bus i2c --address $((0x50)) "$@"
}

# attach_parallel MODEL [OPTION...]
attach_parallel() {
    attach "$1" $gpio --bus parallel --buffer 0 "${@:2}"
}

# switch_on [OPTION...]
switch_on() {
    rm -f screen.pbm
    : >events
    wired_module --model "$VFD_MODEL" "$@" &
    module=$!
    eventually test -e screen.pbm
}

# Fails if the module has seen a fault.
switch_off() {
    kill "$module"
    wait "$module" || fail "$VFD_MODEL on $VFD_PORT: $(cat events)"
}

end_stall() {
    kill -USR1 "$module"
}

press_key_1() {
    kill -USR2 "$module"
}

# was_reset TIMES
was_reset() {
    [ "$(grep -c '^reset' events)" = "$1" ] || fail "not reset $1 times: $(cat events)"
}

# A picture of noise, so that every bit of the bus matters and the stream outruns any buffer.
use_picture() {
    local kept=/tmp/picture-$VFD_MODEL
    if [ ! -e "$kept.pbm" ]; then
        { printf 'P4 256 64\n' && head -c 2048 /noise; } | vfd-img --fit none >"$kept"
        screen <"$kept" >"$kept.pbm"
    fi
    cp "$kept" stream
    cp "$kept.pbm" expected.pbm
}

# The screen comes right, stays right to the end, and the module has seen no fault.
ends_right() {
    eventually is_right_or_faulty
    switch_off
    cmp screen.pbm expected.pbm
}

is_right_or_faulty() {
    cmp -s screen.pbm expected.pbm || grep -q fault events
}

# delivers [OPTION...]: vfd-send draws the picture, and says nothing.
delivers() {
    exits 0 vfd-send "$@" stream
    is_empty out
    is_empty err
    ends_right
}

# Ends a test of a refusal.
got_nothing() {
    switch_off
    is_empty received
}

# rides_out_stall [OPTION...]: for a module that was attached with --stall-after.
rides_out_stall() {
    vfd-send --timeout 600 "$@" stream &
    local sender=$!
    eventually grep -q stalled events
    # Time for a sender that ignored the line to send the rest.
    sleep 2
    kill -0 "$sender" || fail "the sender ended while the module was busy"
    (($(wc -c <received) < $(wc -c <stream))) || fail "all was sent while the module was busy"
    end_stall
    ends_with 0 "$sender"
    ends_right
}

# hold_port [OPTION...]: starts a sender that draws the picture, and stays until release_port.
hold_port() {
    mkfifo feed
    vfd-send "$@" <feed &
    holder=$!
    exec 7>feed
    cat stream >&7
    shows expected.pbm
}

release_port() {
    exec 7>&-
    ends_with 0 "$holder"
    rm feed
}

# locks_out [OPTION...]: a second sender is refused, and gets no byte through.
locks_out() {
    hold_port "$@"
    refuses 3 'is busy' vfd-send "$@" stream
    release_port
    ends_right
    cmp received stream
}

# hears_key [OPTION...]: for a module that was attached with --keypad, or a GU-D.
hears_key() {
    vfd-send --listen "$@" stream >keys &
    local listener=$!
    shows expected.pbm
    press_key_1
    eventually test -s keys
    kill $listener
    wait $listener || true
    [ "$(cat keys)" = "key 1 $([ "$VFD_MODEL" = "$gud" ] && echo 0x00 || echo 0x11)" ] || fail "heard: $(cat keys)"
    ends_right
}

# `run` reads these two from the console, and tells QEMU.
unplug_ftdi() {
    echo @unplug
    eventually test ! -e "$ftdi"
}

plug_ftdi() {
    eventually is_plugged_in
}

# QEMU refuses the adapter until it has disposed of the last one, so this keeps asking.
is_plugged_in() {
    if [ ! -e "$ftdi" ]; then
        echo @plug
        sleep 0.5
    fi
    test -e "$ftdi"
}
