#!/bin/bash
# vfd-text in many scripts, and where it finds their glyphs.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"
export VFD_MODEL=$gu128

# dots ARGUMENT...: what vfd-text draws, which must bring no warning.
dots() {
    exits 0 vfd-text "$@"
    is_empty err
    screen <out
}

# draws_like ARGUMENT... -- ARGUMENT...
draws_like() {
    local first=()
    while [ "$1" != -- ]; do
        first+=("$1")
        shift
    done
    dots "${first[@]}" >first.pbm
    dots "${@:2}" >second.pbm
    cmp first.pbm second.pbm || fail "${first[*]} is not drawn like ${*:2}"
}

# warns TEXT ARGUMENT...: in one line.
warns() {
    exits 0 vfd-text "${@:2}"
    holds err "$1"
    [ "$(wc -l <err)" = 1 ] || fail "$(cat err)"
}

test_vowel_signs_are_drawn() {
    vfd-text --font "$data/fonts/vowel-sign.bdf" --file "$data/text/vowel-sign.txt" 2>/dev/null | screen >word.pbm
    local x=0 letter
    for letter in म ा ल ा; do
        vfd-text --font "$data/fonts/vowel-sign.bdf" --box "6x8+$x+0" $letter
        x=$((x + 6))
    done | screen | cmp - word.pbm
}

test_hebrew_reads_from_the_right() {
    dots --font "$unifont" --file "$data/text/rtl.txt" >line.pbm
    local x=0 letter
    for letter in ב ו ט ' ' ר ק ו ב; do
        vfd-text --font "$unifont" --box "8x16+$x+0" "$letter"
        x=$((x + 8))
    done | screen | cmp - line.pbm
    draws_like --font "$unifont" --wrap --box 40x32+0+0 --file "$data/text/rtl.txt" -- \
        --font "$unifont" $'בוקר\nטוב'
}

test_a_colour_font_is_refused_and_never_borrowed_from() {
    local emoji=/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf
    refuses 1 'colour pictures' vfd-text --font $emoji --size 16 --file "$data/text/colour-font.txt"
    install_fonts $emoji
    warns fonts-unifont --scale 2 🎸
}

test_every_font_has_the_weather() {
    for font in mini 5x7 10x14 7x15; do
        dots --font $font --file "$data/text/glyph-gaps.txt" >/dev/null
        dots --font $font $'⛅️🌦🌨🌩⛈❄️🌫🌡️🌕\n↖↘₹₽ЂђЉњћџ' >/dev/null
    done
}

test_kana_take_one_cell() {
    draws_like --file "$data/text/wide-kana.txt" -- 'ｻﾝﾌﾟﾙﾗｼﾞｵ - ﾆｭｰｽ'
    draws_like さくら -- ｻｸﾗ
    install_fonts "$misaki"
    draws_like さくら -- --font "$misaki" さくら
}

test_a_property_may_have_a_keywords_name() {
    printf 'P4 8 8\n\x18\x24\x42\x7E\x42\x42\x42\x00' | vfd-img --invert --box 8x8+0+0 | screen >a.pbm
    dots --font "$data/fonts/bdfprop.bdf" A | cmp - a.pbm
}

test_the_installed_font_suits_the_line() {
    install_fonts "$dejavu" "$misaki" "$unifont"
    draws_like 東京 -- --font "$misaki" 東京
    draws_like --scale 2 東京 -- --font "$unifont" 東京
    draws_like --scale 4 東京 -- --font "$unifont" --scale 2 東京
    draws_like --font 10x14 سلام -- --font "$unifont" سلام
    draws_like --scale 2 日本 -- --font "$unifont" 日本
    install_fonts "$dejavu"
    dots --font 7x15 שלום >/dev/null
    warns 'xfonts-base has it at this size' שלום
}

test_the_warning_names_a_package() {
    warns '京 (U+4EAC) 東 (U+6771); a box stands in; the Debian package fonts-misaki has it at this size' 東京
    warns 'xfonts-unifont has it at this size' --font 7x15 東京
    warns 'xfonts-unifont has it for a line of 16 dots, as --font 7x15 gives' 봄날
    warns '(U+0301); it is left out' $'за\u0301мок'
    install_fonts "$unifont"
    warns --fallback-font --font 7x15 $'\uE0A0'
    printf '東\n京\n' | warns fonts-misaki --lines
}

test_a_lost_accent_gets_one_warning() {
    printf 'Việt\nNẵng\n' | warns "the accents or strokes of 'ệ' are left out" --lines
    cmp <(screen <out) <(vfd-text Nang | screen)
    warns xfonts-unifont --font "$data/fonts/bdfprop.bdf" Ẵ
    dots --fallback-font "$unifont" Việt >/dev/null
    for font in mini 5x7 7x15 10x14; do
        dots --font $font $'“a” – \u2018b\u2019 ﬁ Ａ ℃ Größe Москва ΑΘΗΝΑ' >/dev/null
    done
}

test_a_font_that_cannot_form_syllables_gets_one_warning() {
    printf 'नमस्ते\nதமிழ்\n' | warns fonts-noto-core --font "$unifont" --lines
    dots --font "$unifont" 'न १२:४५ ไทย שלום سلام' >/dev/null
    install_fonts "$unifont"
    warns 'cannot join the letters of the script of ह (U+0939)' --font 7x15 हिन्दी
    # DejaVu Sans has tables for N'Ko.
    dots --font "$dejavu" ߒߞߏ >/dev/null
}

test_fallback_fonts_come_first_and_in_turn() {
    install_fonts "$unifont"
    local square=$data/fonts/square.bdf
    draws_like --scale 2 --fallback-font "$square" --fallback-font "$misaki" 東京 -- --font "$misaki" --scale 2 東京
    draws_like --scale 2 --fallback-font Unifont --fallback-font "$misaki" 東京 -- --font "$unifont" 東京
    draws_like --fallback-font "$misaki" カナ -- --font "$misaki" カナ
    mkdir -p config/vfd
    printf 'fallback-font = %s\n' "$square" "$misaki" >config/vfd/config
    draws_like --scale 2 東京 -- --font "$misaki" --scale 2 東京
    echo 'fallback-font = Unifont  # for titles' >config/vfd/config
    draws_like 東京 -- --font "$unifont" 東京
    refuses 2 "--fallback-font: there is no font 'nosuch'" vfd-text --fallback-font nosuch hello
}

test_a_taller_fallback_font_makes_its_row_taller() {
    for VFD_MODEL in "$gu128" "$a4"; do
        {
            vfd-text --raster --box 120x8+0+0 one
            vfd-text --box 120x16+0+8 --font "$unifont" 東京
            vfd-text --raster --box 120x8+0+24 two
        } | screen >expected.pbm
        dots --fallback-font "$unifont" $'one\n東京\ntwo' | cmp - expected.pbm
    done
    draws_like --fallback-font "$unifont" --follow $'one\n東\n京\n' -- --font "$unifont" $'東\n京'
    install_fonts "$misaki"
    warns 'taller than the box' --fallback-font "$unifont" --box 120x8+0+0 東京
    cmp <(screen <out) <(vfd-text 東京 | screen)
}

test_a_font_is_found_by_name() {
    install_fonts "$dejavu" "${dejavu%.ttf}-Bold.ttf" "$misaki" "$unifont"
    for name in 'DejaVu Sans' dejavusans DejaVuSans.ttf; do
        draws_like --font "$name" Quay -- --font "$dejavu" Quay
    done
    draws_like --font 'DejaVu Sans Bold' Quay -- --font "${dejavu%.ttf}-Bold.ttf" Quay
    draws_like --font unifont Quay -- --font "$unifont" Quay
    draws_like --font MisakiGothic 東京 -- --font "$misaki" --size 8 東京
    warns 'made for --size 8' --font MisakiGothic --size 12 東京
    refuses 2 'did you mean MisakiGothic?' vfd-text --font misaki x
    refuses 1 nosuch.ttf vfd-text --font nosuch.ttf x
}

test_plain_text_needs_no_installed_font_and_loads_no_library() {
    local text=$'Größe 21 ℃ ệ “Жук” Αθήνα\nｶﾅ 日 ✔ ▁▃█ ⣤'
    for font in mini 5x7 7x15; do
        vfd-text --font $font "${text/ｶﾅ 日/}" >"plain-$font" 2>/dev/null
    done
    install_fonts "$dejavu" "$misaki" "$unifont"
    for font in mini 5x7 7x15; do
        vfd-text --font $font "${text/ｶﾅ 日/}" 2>/dev/null | cmp - "plain-$font"
    done
    LD_DEBUG=files vfd-text "$text" 2>loaded >/dev/null
    if grep -E 'fontconfig|fribidi|harfbuzz' loaded; then fail 'a library was loaded'; fi
    LD_DEBUG=files vfd-text --font 7x15 שלום 2>loaded >/dev/null
    holds loaded libfribidi
}

test_a_font_that_is_taller_than_its_box_gets_a_warning() {
    warns "14 dots tall, which is taller than the box's 8" --scale 2 --box 60x8+0+0 x
    warns 'taller than the box' --font "$unifont" --box 60x15+0+0 x
    dots --box 60x7+0+0 x >/dev/null
}

test_a_long_list_of_missing_glyphs_says_how_many_more_there_are() {
    exits 0 vfd-text -m "$gu256" 가나다라마바사아자차
    holds err 'and 2 more'
}

run_tests
