# shellcheck shell=bash
# Completions for vfd-text, vfd-img, vfd-macro, vfd-send, vfd-decode and vfd-sim.

_vfd_tools_options() {
    local common='--model --geometry --list-models --help --version'
    case $1 in
    vfd-text)
        echo "$common" --baud --box --align --valign --brightness --reset --conservative --file \
            --encoding --font --size --scale --list-fonts --wrap --invert --raster \
            --follow --marquee --speed --count
        ;;
    vfd-img)
        echo "$common" --baud --box --align --valign --brightness --reset --conservative --fit \
            --true-aspect --rotate --dither --threshold --invert --play --fps --loop \
            --count
        ;;
    vfd-macro)
        echo "$common" --execute --store --erase --no-lock --spill --list-commands --reference
        ;;
    vfd-send)
        echo "$common" --port --list-ports --baud --parity --handshake --invert-busy --buffer \
            --packets --verify --write-eeprom --no-verify --retries --timeout --wait \
            --listen --raw --dry-run
        ;;
    vfd-decode)
        echo "$common" --baud --input --channel --fd --direction --packets --strict --png --pbm \
            --screen --frames --limit --json --stats --raw
        ;;
    vfd-sim)
        echo "$common" --baud --png --pbm --screen --live --link --packets --buffer --eeprom \
            --keypad --events --corrupt --drop --seed
        ;;
    esac
}

# Prints the values of an option, which may be none. Fails if it takes no value.
_vfd_tools_values() {
    case $2 in
    -m | --model) "$1" --list-models 2>/dev/null | awk 'NR > 1 { print $1 }' ;;
    # By name only: listing the ports properly would open some of them.
    -p | --port) compgen -G '/dev/serial/by-id/*'; compgen -G '/dev/ttyUSB*'; compgen -G '/dev/ttyACM*'; compgen -G '/dev/ttyS?' ;;
    --font) echo mini 5x7 10x14 7x15 ;;
    --baud) echo 1200 2400 4800 9600 19200 38400 57600 76800 115200 ;;
    --align) echo left center right ;;
    --valign) echo top middle bottom ;;
    --brightness) echo 25 50 75 100 ;;
    --encoding) echo utf-8 utf-16 latin1 cp1252 cp437 sjis koi8-r ;;
    --scale) echo 1 2 3 4 ;;
    --fit) echo shrink contain cover stretch none ;;
    --rotate) echo 0 90 180 270 ;;
    --dither) echo auto threshold floyd-steinberg atkinson ordered ;;
    --threshold) echo auto 50% ;;
    --store) echo 0 1 2 3 4 5 6 7 ;;
    --parity) echo none even ;;
    --handshake) echo none rtscts cts dsr ;;
    --buffer) echo 0 ;;
    --input) echo auto raw hex c-array xxd hexdump od socat strace jpnevulator sigrok saleae ;;
    --geometry | -b | --box | --size | --speed | --count | --fps | -e | --execute) ;;
    --retries | --timeout | --channel | --fd | --direction | --limit | --corrupt) ;;
    --drop | --seed | -f | --file | --png | --pbm | --link | --eeprom | --events) ;;
    *) return 1 ;;
    esac
    return 0
}

_vfd_tools() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices choice
    # Bash parts --option=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if ! choices=$(_vfd_tools_values "$1" "$before") && [[ $word == -* ]]; then
        choices=$(_vfd_tools_options "${1##*/}")
    fi
    COMPREPLY=()
    for choice in $choices; do
        if [[ ${choice,,} == "${word,,}"* ]]; then
            COMPREPLY+=("$choice")
        fi
    done
}

# With nothing to offer, it falls back on file names.
complete -o default -F _vfd_tools vfd-text vfd-img vfd-macro vfd-send vfd-decode vfd-sim
