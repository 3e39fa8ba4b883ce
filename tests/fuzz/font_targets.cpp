#include "fuzz/font_targets.h"

#include <algorithm>
#include <stdexcept>

#include "vfd/base/error.h"
#include "vfd/base/text_decoder.h"
#include "vfd/base/utf8.h"
#include "vfd/font/bdf.h"
#include "vfd/font/characters.h"
#include "vfd/font/gzip.h"
#include "vfd/font/layout.h"
#include "vfd/font/psf.h"
#include "vfd/font/screen_splitter.h"

namespace vfd::test {
namespace {

void lay_out(const Font& font, const std::u32string& line) {
    Shaper shaper(font, 1);
    Layout(shaper, {.box = {64, 32}, .wrap = true}).page_of({&line, 1});
}

/// Without the signature FreeType would get the input, and it is not ours to test.
void read_and_draw_font(ByteSpan input, bool has_signature) {
    try {
        if (has_signature) {
            lay_out(*read_font(Bytes(input.begin(), input.end()), "input"),
                    U"AB\u0301\t0é日┼▒⣿\u05D0");
        }
    } catch (const InputError&) {
        // A refusal is a right answer.
    }
}

std::string decode_in_pieces(ByteSpan input, std::size_t piece) {
    TextDecoder decoder("UTF-8", TextDecoder::OnInvalid::Replace);
    std::string text;
    for (std::size_t start = 0; start < input.size(); start += piece) {
        text += decoder.feed(input.subspan(start, std::min(piece, input.size() - start)));
    }
    return text + decoder.finish();
}

}  // namespace

void fuzz_bdf(ByteSpan input) {
    read_and_draw_font(input, is_bdf(input));
}

void fuzz_psf(ByteSpan input) {
    read_and_draw_font(input, is_psf(input));
}

void fuzz_gzip(ByteSpan input) {
    constexpr std::size_t limit = 100000;
    try {
        if (gunzip(input, "input", limit).size() > limit) {
            throw std::logic_error("unpacking keeps to its limit");
        }
    } catch (const InputError&) {
        // A refusal is a right answer.
    }
}

void fuzz_terminal_text(ByteSpan input) {
    const std::string text = decode_in_pieces(input, input.size());
    if (text != decode_in_pieces(input, 1)) {
        throw std::logic_error("text reads alike however it arrives");
    }
    ScreenSplitter splitter;
    for (const char32_t character : from_utf8(text)) {
        splitter.push(character);
    }
    const std::u32string line = splitter.line() + splitter.open_line();
    if (std::any_of(line.begin(), line.end(), [](char32_t character) {
            return character != '\t' && is_control(character) && !is_direction_control(character);
        })) {
        throw std::logic_error("no control reaches a line");
    }
    lay_out(BuiltinFont(static_cast<Face>(input.size() % face_names.size())), line);
}

}  // namespace vfd::test
