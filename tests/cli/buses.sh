#!/bin/bash
# The options for SPI, clocked serial, I2C, parallel and GPIO lines. No device is opened: runs are
# dry, or their port is a pty, a plain file or absent.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

b7003=GU140X32F-7003B

# dry MODEL OPTION...: a dry run of a line of text, whose report is left in `out`.
dry() {
    vfd-text -m "$1" hello >stream
    exits 0 vfd-send --dry-run -m "$@" stream
}

# wrong TEXT MODEL OPTION...
wrong() {
    local text=$1
    shift
    refuses 2 "$text" vfd-send --dry-run -m "$@" /dev/null
}

config() {
    mkdir -p config/vfd
    printf '%s\n' "$@" >config/vfd/config
}

test_the_bus_follows_from_the_port_and_the_model() {
    dry "$a8" -p /dev/spidev99.0
    holds out 'at SPI (500 kHz, mode 0, MSB first)'
    dry "$a4" -p /dev/spidev99.0
    holds out 'at SPI (100 kHz, mode 0, MSB first)'
    dry "$gu140" -p /dev/spidev99.0
    holds out 'at clocked serial (500 kHz, mode 3, LSB first)'
    dry "$b7003" -p /dev/spidev99.0
    holds out 'at SPI (500 kHz, mode 3, MSB first)'
    dry "$a8" -p /dev/i2c-99
    holds out 'at I2C (address 0x38)'
    dry "$gu256" -p /dev/gpiochip99 --read-line 4
    holds out 'at parallel'

    touch spidev1.0
    ln -s spidev1.0 display
    dry "$a8" -p display
    holds out 'at SPI'
}

test_each_part_of_a_row_can_be_overridden() {
    dry "$a8" --bus spi --speed 0.25MHz --spi-mode 2 --bit-order lsb --verify
    holds out '(250 kHz, mode 2, LSB first)'
    dry "$a8" --bus spi --gap 50000
    awk '{ exit !($9 > 0.5) }' out
    for address in 0x51 51h 81; do
        dry "$b7003" --bus i2c --address $address
        holds out 'address 0x51'
    done
    dry "$gu128" --bus clocked --speed 4M
    holds err 'only rated for 2 MHz'
}

test_a_busy_line_saves_time_on_every_bus() {
    local bus paced
    for bus in serial spi clocked i2c; do
        dry "$b7003" --bus $bus
        paced=$(cut -d' ' -f9 out)
        dry "$b7003" --bus $bus --busy-line GPIO24
        awk -v paced="$paced" '{ exit !($9 < paced) }' out
    done
}

test_mistakes_say_what_to_do() {
    wrong 'has no I2C interface' "$gu128" -p /dev/i2c-99
    holds err 'clocked   on a port such as /dev/spidev0.0'
    wrong 'has no SPI interface' "$gu128" --bus spi
    wrong 'this port cannot carry I2C' "$a8" --bus i2c -p /dev/spidev99.0
    wrong '--address does not apply to SPI' "$a8" --bus spi --address 0x38
    wrong '--baud does not apply to I2C' "$a8" --bus i2c --baud 9600
    wrong '--speed does not apply to asynchronous serial' "$a8" --speed 1M
    wrong 'give 0x50' "$b7003" --bus i2c --address 0xA0
    wrong 'is not an address' "$a8" --bus i2c --address 0x
    wrong 'is not a rate' "$a8" --bus spi --speed fast
    wrong 'names 3 lines, not eight' "$a8" --bus parallel --data-lines 1,2,3
    wrong 'as in gpiochip0:24' "$a8" --bus spi --busy-line 24
    wrong 'is not a GPIO line' "$a8" --bus spi --busy-line gpiochip0:x
    wrong 'needs its busy line' "$gu256" --bus parallel
    wrong 'has no /RD pin' "$a8" --bus parallel --read-line 4
    wrong 'two ways to read' "$a8" --busy-line GPIO24 --handshake cts
    wrong '--reset needs --reset-line' "$a8" --reset
    refuses 2 'needs --data-lines and --strobe-line' vfd-send -m "$a8" --bus parallel -p absent /dev/null
}

test_replies_are_refused_where_there_are_none() {
    for option in --verify --packets --listen; do
        dry "$a8" --bus i2c $option
        wrong 'sends none on its parallel interface' "$a8" --bus parallel $option
        wrong 'never send any' "$gu128" --bus clocked $option
    done
    vfd-macro -m "$a8" -e lock >lock.bin
    refuses 2 --no-verify vfd-send -n -m "$a8" --bus parallel --write-eeprom lock.bin
    exits 0 vfd-send -n -m "$a8" --bus parallel --write-eeprom --no-verify lock.bin
}

test_a_port_that_is_absent_or_a_plain_file() {
    export VFD_MODEL=$a8
    refuses 3 'dtparam=spi=on' vfd-send --bus spi -p absent /dev/null
    refuses 3 'gave up waiting' vfd-send --bus i2c -p absent --wait --timeout 0.1 /dev/null
    touch file
    refuses 3 'not an SPI device' vfd-send --bus spi -p file /dev/null
    refuses 3 'not an I2C device' vfd-send --bus i2c -p file /dev/null
    refuses 3 'not a GPIO chip' vfd-send --bus parallel -p file --data-lines 0,1,2,3,4,5,6,7 \
        --strobe-line 8 /dev/null
    for bus in spi i2c; do
        refuses 3 'the port is busy' flock file vfd-send --bus $bus -p file /dev/null
    done
}

test_config_keys_describe_the_real_module_and_not_a_pty() {
    config "model = $a8" 'port = /dev/spidev99.0' 'bus = spi' 'speed = 250k' 'baud = 9600' \
        'busy-line = gpiochip99:24' 'reset-line = gpiochip99:6' 'invert-busy = yes' 'packets = yes'
    dry "$a8"
    holds out '250 kHz'
    dry "$a8" -p /dev/spidev99.1 --busy-line none
    holds out '250 kHz'
    dry "$a8" -p /dev/i2c-99
    holds out 'at I2C'
    exits 0 vfd-sim --pbm out.pbm -- vfd-send stream
    is_empty err
    screen <stream | cmp - out.pbm
}

test_a_filter_takes_its_rate_from_the_bus() {
    export VFD_MODEL=$gu128
    refuses 2 'has no I2C interface' vfd-text --marquee --bus i2c 'a line that is too long for the glass'
    config 'port = /dev/spidev99.0' 'speed = slow'
    refuses 2 'config:2: speed' vfd-send --dry-run
    VFD_PORT=/dev/ttyUSB99 exits 0 vfd-text --marquee short
    exits 0 vfd-text --marquee --baud 9600 short

    # At 1 kHz a frame takes so long that those between the first and the last are dropped.
    for grey in {1..9}; do printf 'P2 1 1 10 %s\n' "$grey"; done >film
    config 'port = /dev/spidev99.0' 'speed = 1k'
    vfd-img --fit stretch -b 16x8+0+0 --fps 100 film >slow
    vfd-img --fit stretch -b 16x8+0+0 film >all
    (($(wc -c <slow) < $(wc -c <all)))
}

test_a_chip_label_is_a_parallel_port() {
    dry "$a8" -p pinctrl-rp1
    holds out 'at parallel'
}

# manual_section TITLE: that section of the page on buses, in `section`.
manual_section() {
    sed -n "/^## $1\$/,/^## /p" "$source/docs/buses.md" >section
}

test_the_manual_is_safe_to_follow_on_a_raspberry_pi() {
    # The overlay's own pins are 23 and 24, and the busy line is on 24.
    manual_section I2C
    holds section 'dtoverlay=i2c-gpio,i2c_gpio_sda=2,i2c_gpio_scl=3,bus=3'
    manual_section "The Pi's own UART"
    holds section 'do_serial_cons 1'
    manual_section 'Level shifters'
    holds section /OE
    if grep -r -e '-p /dev/gpiochip' "$source"/docs/*.md; then fail 'a chip is named by number'; fi
}

run_tests
