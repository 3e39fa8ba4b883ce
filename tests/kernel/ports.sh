#!/bin/bash
# Finding ports, and what is said of those that cannot be opened.

# shellcheck source=wiring.sh
. "$(dirname "$0")/wiring.sh"

test_lists_every_kind_of_port() {
    attach_a8_spi
    exits 0 vfd-send --list-ports
    for port in $uart $ftdi $spi /dev/spidev1.0 $i2c $gpio; do
        holds out "$port"$'\t'
    done
    got_nothing
}

test_absent_device_names_its_setting() {
    attach_a8_spi
    refuses 3 'dtparam=spi=on' vfd-send --port /dev/spidev0.1 stream
    refuses 3 'dtparam=i2c_arm=on' vfd-send --port /dev/i2c-1 stream
    got_nothing
}

test_forbidden_device_names_its_group() {
    attach_a8_spi
    echo 'user:x:1000:1000::/:/bin/bash' >/etc/passwd
    echo 'displays:x:50:' >/etc/group
    for port in $spi $i2c $uart; do
        chgrp displays "$port"
        chmod 660 "$port"
        refuses 3 'usermod -aG displays' su -m user -c "vfd-send --port $port" <stream
    done
    got_nothing
}

test_waits_for_a_device_to_appear() {
    attach "$gu140" "$ftdi"
    unplug_ftdi
    vfd-send --wait stream 2>sender.err &
    local sender=$!
    eventually grep -q waiting sender.err
    plug_ftdi
    ends_with 0 $sender
    ends_right
}

run_tests
