#!/bin/bash
# The config file.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

# configure LINE...
configure() {
    mkdir -p config/vfd
    printf '%s\n' "$@" >config/vfd/config
}

# uses MODEL BAUD [OPTION...]
uses() {
    local model=$1 baud=$2
    shift 2
    exits 0 vfd-decode "$@"
    grep -qx "model $model" out || fail "not $model: $(cat out)"
    exits 0 vfd-send --dry-run "$@"
    holds out " $baud baud"
}

# The port is absent, so the message names it.
names_port() {
    refuses 3 "$1:" vfd-send -m "$a4"
}

test_a_file_of_the_first_release_reads_as_before() {
    mkdir -p config/vfd
    cp "$data/stored/version-1.config" config/vfd/config
    uses "$a8:100x16" 9600
    names_port /dev/ttyNONE7
    iconv -f UTF-8 -t UTF-16LE "$data/stored/version-1.config" >config/vfd/config
    uses "$a8:100x16" 9600
    configure "model = '$a4 # it's a stray quote"
    uses "$a4" 19200
}

test_option_variable_section_and_top_win_in_that_order() {
    configure "model = $a8" 'baud = 4800' '[Door] ; the front' 'baud: 9600' '[ desk ]' "model = $a4" '[bare]'
    uses "$a8" 4800
    uses "$a8" 9600 --display door
    uses "$a8" 4800 --display bare
    VFD_DISPLAY=desk uses "$a4" 4800
    VFD_DISPLAY=desk uses "$a8" 9600 --display door
    VFD_BAUD=19200 uses "$a8" 19200 --display door
    VFD_BAUD=19200 uses "$a8" 38400 --display door --baud 38400
}

test_another_file_can_be_named() {
    configure "model = $a8"
    echo "model = $a4" >other
    uses "$a4" 19200 --config other
    VFD_CONFIG=other uses "$a4" 19200
    VFD_CONFIG=/dev/null refuses 2 'no model is chosen' vfd-text x
    refuses 1 absent vfd-text --config absent x
}

test_the_systems_file_lies_beneath_the_users() {
    printf '%s\n' "model = $a8" 'port = /dev/ttyNONE1' 'baud = 9600' '[door]' "model = $a4" >system
    export VFD_SYSTEM_CONFIG=$PWD/system
    uses "$a8" 9600
    uses "$a4" 9600 --display door
    names_port /dev/ttyNONE1
    VFD_CONFIG=/dev/null refuses 2 'no model is chosen' vfd-text x
    VFD_PORT=/dev/ttyNONE2 VFD_MODEL=$a8 uses "$a8" 19200
    configure 'baud = 4800'
    uses "$a8" 4800
    echo 'buad = 1' >>system
    refuses 2 'system:6: unknown key' vfd-text x
}

test_quotes_and_hashes_in_a_path() {
    local long
    long=$(printf 'folder/%.0s' {1..60})port
    for path in 'a b' 'a#b' 'a #b' "it's" 'a=b:c' 'x=' 'a ;b' "$long"; do
        configure "port = \"$PWD/$path\"  # a \"comment\""
        names_port "$PWD/$path"
    done
    configure "port '$PWD/a b'"
    names_port "$PWD/a b"
    configure "port = $PWD/a#b # a comment"
    names_port "$PWD/a#b"
}

test_a_hash_that_touches_a_port_is_a_comment_unless_the_whole_path_exists() {
    vfd-text -m "$a4" hello >stream
    VFD_MODEL=$a4 screen <stream >expected.pbm
    touch decoy
    for line in "port#the desk" 'decoy#2'; do
        start_sim "$a4"
        unset VFD_PORT
        ln -sf port 'decoy#2'
        configure "model = $a4" "port = $PWD/$line"
        vfd-send stream
        shows expected.pbm
        stop_sim
    done
}

test_the_files_geometry_goes_with_the_files_model() {
    configure "model = $gu128" 'geometry = 100x16'
    uses "$gu128:100x16" 38400
    uses "$gu128:100x16" 38400 -m "${gu128,,}"
    uses "$gu128:64x16" 38400 --geometry 64x16
    uses "$a4" 19200 -m "$a4"
}

test_each_program_accepts_the_keys_of_the_others() {
    configure "model = $a4" 'port = /nowhere' 'baud = 9600'
    exits 0 vfd-macro -e home
    exits 0 vfd-text x
}

test_the_overview_lists_exactly_the_keys_that_the_programs_read() {
    cat "$build"/share/man/man1/*.1 | grep -oP 'Config key: \\fB\K.*?(?=\\fR)' | sort -u >read-keys
    holds read-keys geometry
    grep -A 1 '^The keys are' "$build/share/man/man7/vfd-tools.7" | grep -oP '\\fB\K.*?(?=\\fR)' | sort | diff read-keys -
}

test_mistakes_name_the_file_and_the_line() {
    configure "model = $a4" '[other]' 'buad = 9600'
    refuses 2 "vfd/config:3: unknown key 'buad'" vfd-text x
    holds err 'did you mean baud?'
    configure '' 'write-eeprom = yes'
    refuses 2 "config:2: unknown key 'write-eeprom'" vfd-send -m "$a4" -n
    for line in 'model' 'model a b' '[desk' '[]' "[desk] model = $a4"; do
        configure '[first]' "$line"
        refuses 2 'config:2: cannot read' vfd-text x
    done
    configure 'model ='
    refuses 2 'config:1: model needs a value' vfd-text x
    configure 'port = "a b'
    refuses 2 'config:1: port: the value does not end' vfd-text x
    configure '# desk' 'model = GU128X32D-703'
    refuses 2 'config:2: model:' vfd-text x
    configure "model = $a4" 'baud = 115200'
    refuses 2 'config:2: baud: the' vfd-send -n
    echo "model = $a4" | iconv -t UTF-16LE >config/vfd/config
    refuses 2 'config:1: this is not a config file' vfd-text x
}

test_a_display_must_exist() {
    VFD_DISPLAY=door refuses 2 'VFD_DISPLAY: there is no [door]' vfd-text -m "$a4" x
    configure '[door]' "model = $a4" '[desk]'
    refuses 2 'did you mean door?' vfd-text --display dor x
    refuses 2 'with --display: door or desk' vfd-text x
}

test_a_faulty_file_does_not_stop_help() {
    configure 'nonsense'
    exits 0 vfd-text --help
    exits 0 vfd-text --list-models
    refuses 2 'config:1:' vfd-macro --list-commands
}

run_tests
