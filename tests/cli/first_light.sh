#!/bin/bash
# A new user's first minutes: vfd-send --probe, the steps in docs/first-light.md, and the test card.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

# Runs the commands of that step of "First light", with this module's name and port.
follow_step() {
    awk -v wanted="$1" '
        /^```/ { if (in_block) in_block = 0; else { in_block = 1; ++step; next } }
        in_block && step == wanted
    ' "$source/docs/first-light.md" | sed "s/GU128X32D-7003/$model/; s|/dev/ttyUSB0|$PWD/port|" >step.sh
    [ -s step.sh ]
    bash -eo pipefail step.sh 2>step.err || fail "$model, step $1: $(cat step.err)"
}

# The first seven rows of a PBM picture.
top_line() {
    local width
    width=$(sed -n '2s/ .*//p' "$1")
    tail -n +3 "$1" | head -c $((7 * ((width + 7) / 8))) | od -An -v -tx1
}

# Does what the manual asks of a person: takes the # off the line with the rate on the screen.
keep_the_legible_line() {
    local rate
    while read -r rate; do
        printf '%s bps' "$rate" | VFD_MODEL=$model screen >line.pbm
        if [ "$(top_line line.pbm)" = "$(top_line screen.pbm)" ]; then
            sed -i "s/^# baud = $rate\$/baud = $rate/" .config/vfd/config
            return
        fi
    done < <(sed -n 's/^# baud = //p' .config/vfd/config)
    return 1
}

# first_light MODEL BAUD [SIMULATOR OPTION...]
first_light() {
    local model=$1 baud=$2
    shift 2
    mkdir "$model-$baud"
    cd "$model-$baud"
    trap 'jobs -p | xargs -r kill 2>/dev/null || true' EXIT
    export HOME=$PWD
    unset XDG_CONFIG_HOME
    start_sim "$model" --baud "$baud" "$@"
    unset VFD_PORT
    follow_step 1
    follow_step 2
    if [[ $model != *-K61* ]]; then
        eventually keep_the_legible_line
    fi
    grep -qx "baud = $baud" .config/vfd/config
    follow_step 3
    vfd-text --reset hello | screen >hello.pbm
    shows hello.pbm
    if [[ $model == *-K61* ]]; then
        cmp eeprom ../new.eeprom
        vfd-macro -e lock | vfd-send --write-eeprom 2>lock.err
        eventually grep -qx 'locked yes' eeprom
    fi
    stop_sim
}

test_the_manuals_steps_end_with_text_on_every_model() {
    vfd-sim -m "$a4" --eeprom new.eeprom -- true >/dev/null
    local jobs=() job
    while read -r -a module; do
        first_light "${module[@]}" </dev/null &
        jobs+=($!)
    done <<END
$a8 57600 --eeprom eeprom --buffer 0
$a8 38400 --eeprom eeprom --packets
$a4 4800 --eeprom eeprom
$gu140 9600
$gu128 19200
$gu256 115200
END
    for job in "${jobs[@]}"; do
        ends_with 0 "$job"
    done
    grep -qx 'buffer = 0' "$a8-57600/.config/vfd/config"
    grep -qx 'packets = yes' "$a8-38400/.config/vfd/config"
}

test_an_inverted_line_gets_the_list_to_check_and_no_eeprom_write() {
    vfd-sim -m "$a4" --eeprom eeprom -- true >/dev/null
    cp eeprom new.eeprom
    exits 3 vfd-sim -m "$a4" --eeprom eeprom --invert --pbm screen.pbm -- vfd-send --probe
    holds err 'no reply at any setting'
    holds err '1. the module is not waiting inside a command: switch it off and on'
    holds err '4. the levels match'
    holds out '# baud = 4800'
    cmp eeprom new.eeprom
}

test_a_probe_is_appended_to_the_chosen_display() {
    export VFD_CONFIG=$PWD/displays
    printf '[desk]\nmodel = %s\nbaud = 4800\n[door]\nmodel = %s\nbaud = 9600\n' "$a4" "$a4" >displays
    start_sim "$a4" --baud 38400
    vfd-send --display desk --probe >>displays 2>err
    [ "$(sed -n 7p displays)" = '[desk]' ]
    exits 0 vfd-send --display desk --dry-run
    holds out '38400 baud'
    exits 0 vfd-send --display door --dry-run
    holds out '9600 baud'
    exits 0 vfd-send -m "$a4" --probe
    holds err 'belong above any [NAME]'
    stop_sim
}

test_a_probe_sends_nothing_else() {
    export VFD_MODEL=$a4 VFD_PORT=absent
    refuses 2 'sends no stream' vfd-send --probe file
    refuses 2 '--probe and --dry-run do not go together' vfd-send --probe --dry-run
    refuses 3 'no such port' vfd-send --probe
}

test_the_manual_has_each_page_of_the_test_card_with_its_config_line() {
    local model number line count=0
    for model in $a8 $gu256; do
        exits 0 vfd-macro -m "$model" --test-card
        while read -r number line; do
            grep -q "^| $number |.*\`$line\`" "$source/docs/dev/test-card.md" || fail "$model: page $number"
            count=$((count + 1))
        done < <(sed -n "s/.*page \([0-9]*\):.*'\(.*\)'/\1 \2/p" err)
        vfd-send -m "$model" --dry-run out >report 2>warnings
        is_empty warnings
    done
    [ "$count" = "$(grep -c '^| [0-9]* |' "$source/docs/dev/test-card.md")" ]
}

test_one_page_of_the_test_card_passes_or_fails_in_the_simulator() {
    export VFD_MODEL=$gu256
    vfd-macro --test-card --page 9 >page 2>/dev/null
    screen <page >pass.pbm
    vfd-sim --pbm typical.pbm -- vfd-send page
    cmp typical.pbm pass.pbm
    vfd-sim --firmware copy-smears --pbm smeared.pbm -- vfd-send page
    differs smeared.pbm pass.pbm
    refuses 2 'its pages are 0, 1, 2, 3, 4, 5' vfd-macro -m "$a4" --test-card --page 6
    refuses 2 'needs --test-card' vfd-macro --page 1
    refuses 2 'does not go with' vfd-macro --test-card -e clear
    exits 0 vfd-macro -m "$a4" --test-card
    holds err 'cannot wait'
}

test_a_server_takes_neither_a_probe_nor_the_test_card() {
    export VFD_MODEL=$gu128
    start_sim "$VFD_MODEL"
    vfd-send --serve 2>server.err &
    eventually vfd-send --snapshot >snapshot
    refuses 3 'stop the server' vfd-send --probe
    vfd-macro --test-card >card 2>/dev/null
    refuses 2 'stop the server' vfd-send card
}

run_tests
