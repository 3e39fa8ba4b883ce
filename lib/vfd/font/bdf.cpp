#include "vfd/font/bdf.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/line_reader.h"
#include "vfd/base/strings.h"
#include "vfd/font/legacy_encoding.h"
#include "vfd/font/line_extent.h"

namespace vfd {
namespace {

constexpr int last_unicode = 0x10FFFF;

/// Offsets are 16-bit numbers in every program that writes BDF.
constexpr int largest_bdf_offset = 32767;

using Words = std::span<const std::string_view>;

std::string_view unquoted(std::string_view value) {
    if (value.size() >= 2 && value.front() == '"' && value.back() == '"') {
        return trim(value.substr(1, value.size() - 2));
    }
    return value;
}

bool is_hex_row(std::string_view line) {
    return std::all_of(line.begin(), line.end(), [](char c) { return hex_digit(c).has_value(); });
}

/// Some converters write fractions.
std::optional<int> bdf_number(std::string_view word) {
    constexpr double largest = 2e9;
    const auto number = parse_real(unquoted(word));
    if (!number || std::abs(*number) > largest) {
        return std::nullopt;
    }
    return static_cast<int>(std::lround(*number));
}

class BdfReader {
public:
    BdfReader(ByteSpan file, const std::string& name)
        : source_(file, name, piece_size), lines_(source_, LineReader::Invalid::Tolerate) {}

    BitmapFont read();

private:
    static constexpr std::size_t piece_size = 65536;

    /// What is known so far of the glyph being read.
    struct OpenGlyph {
        int code = -1;
        std::optional<Rect> box;
        std::optional<int> advance;
        std::optional<PackedGlyph> packed;  ///< From BITMAP on.
    };

    void read_line(std::string_view line);
    void read_font_line(Words words, std::string_view value);
    void read_font_keyword(Words words);
    void read_font_name(std::string_view name);
    void read_glyph_line(Words words);
    void start_bitmap();
    void add_row(std::string_view digits);
    void end_glyph();
    void check_complete() const;
    LineExtent stated_line() const;
    BitmapFont::Index index_by_character() const;

    int number(Words words, std::size_t position) const;
    Rect box_of(Words words) const;
    InputError damaged(std::string_view cause) const;

    MemorySource source_;
    LineReader lines_;

    std::optional<Rect> font_box_;
    std::optional<int> font_advance_;
    std::optional<int> ascent_;
    std::optional<int> descent_;
    int bits_per_dot_ = 1;
    std::string registry_;
    std::string encoding_;
    int glyphs_promised_ = 0;
    int glyphs_seen_ = 0;
    bool in_properties_ = false;
    bool has_ended_ = false;

    std::optional<OpenGlyph> glyph_;
    std::vector<PackedGlyph> glyphs_;
    BitmapFont::Index by_code_;
    std::size_t row_bytes_ = 0;
};

BitmapFont BdfReader::read() {
    while (!has_ended_) {
        const auto line = lines_.next();
        if (!line) {
            break;
        }
        if (const std::string_view text = trim(*line); !text.empty()) {
            read_line(text);
        }
    }
    check_complete();
    BitmapFont::Index index = index_by_character();
    LineExtent line = choose_line(stated_line(), font_box_.value_or(Rect{}).height, glyphs_, index);
    if (line.ascent <= 0) {
        // Glyphs that all hang below the baseline leave borrowed ones no room to stand in.
        for (PackedGlyph& glyph : glyphs_) {
            glyph.box.y -= line.descent;
        }
        line = {.ascent = line.height()};
    }
    return {std::move(glyphs_), std::move(index), line.ascent, line.descent};
}

void BdfReader::read_line(std::string_view line) {
    const bool in_bitmap = glyph_ && glyph_->packed;
    if (in_bitmap && is_hex_row(line)) {
        add_row(line);
        return;
    }
    const std::vector<std::string_view> words = split_words(line);
    const std::string_view keyword = words.front();
    if (keyword == "STARTCHAR") {
        end_glyph();
        glyph_ = OpenGlyph{};
    } else if (keyword == "ENDCHAR" || keyword == "ENDFONT") {
        end_glyph();
        has_ended_ = keyword == "ENDFONT";
    } else if (!glyph_) {
        read_font_line(words, trim(line.substr(keyword.size())));
    } else if (!in_bitmap) {
        read_glyph_line(words);
    } else if (keyword != "COMMENT") {
        throw damaged("a row of hex digits, or ENDCHAR, belongs here");
    }
}

void BdfReader::read_font_line(Words words, std::string_view value) {
    const std::string_view keyword = words.front();
    if (keyword == "FONT" && registry_.empty()) {
        read_font_name(unquoted(value));
    } else if (keyword == "FONT_ASCENT") {
        ascent_ = bdf_number(value);
    } else if (keyword == "FONT_DESCENT") {
        descent_ = bdf_number(value);
    } else if (keyword == "CHARSET_REGISTRY") {
        registry_ = unquoted(value);
    } else if (keyword == "CHARSET_ENCODING") {
        encoding_ = unquoted(value);
    } else if (keyword == "CHARS") {
        glyphs_promised_ = bdf_number(value).value_or(0);
    } else if (keyword == "STARTPROPERTIES" || keyword == "ENDPROPERTIES") {
        in_properties_ = keyword == "STARTPROPERTIES";
    } else if (!in_properties_ || (words.size() != 2 && !value.starts_with('"'))) {
        // A property has one value, and may have any name, even a keyword's.
        read_font_keyword(words);
    }
}

void BdfReader::read_font_keyword(Words words) {
    const std::string_view keyword = words.front();
    if (keyword == "SIZE" && words.size() > 4) {
        constexpr int deepest = 8;
        bits_per_dot_ = std::clamp(bdf_number(words[4]).value_or(1), 1, deepest);
    } else if (keyword == "FONTBOUNDINGBOX") {
        font_box_ = box_of(words);
    } else if (keyword == "DWIDTH") {
        font_advance_ = number(words, 1);
    } else if (keyword == "BITMAP") {
        throw damaged("BITMAP has no STARTCHAR before it");
    }
}

/// An X11 font name has 14 fields, of which the last two are the character set.
void BdfReader::read_font_name(std::string_view name) {
    constexpr int fields = 14;
    if (std::count(name.begin(), name.end(), '-') == fields) {
        const std::size_t last = name.rfind('-');
        const std::size_t before_last = name.rfind('-', last - 1);
        registry_ = name.substr(before_last + 1, last - before_last - 1);
        encoding_ = name.substr(last + 1);
    }
}

void BdfReader::read_glyph_line(Words words) {
    const std::string_view keyword = words.front();
    if (keyword == "ENCODING") {
        // "-1 N" is a code outside the font's standard encoding.
        glyph_->code = number(words, number(words, 1) < 0 && words.size() > 2 ? 2 : 1);
    } else if (keyword == "DWIDTH") {
        glyph_->advance = number(words, 1);
    } else if (keyword == "BBX") {
        glyph_->box = box_of(words);
    } else if (keyword == "BITMAP") {
        start_bitmap();
    }
}

void BdfReader::start_bitmap() {
    const std::optional<Rect> box = glyph_->box ? glyph_->box : font_box_;
    if (!box) {
        throw damaged("the glyph has no BBX, and the font no FONTBOUNDINGBOX");
    }
    if (std::max(box->width, box->height) > largest_glyph_side) {
        throw InputError(fmt::format("{}:{}: a glyph of {}x{} dots is over the limit of {} a side",
                                     lines_.name(), lines_.number(), box->width, box->height,
                                     largest_glyph_side));
    }
    const int advance = glyph_->advance.value_or(font_advance_.value_or(box->right()));
    glyph_->packed = {.box = *box, .advance = std::clamp(advance, 0, largest_glyph_side)};
}

/// Digits and rows past the glyph's box are padding. A grey dot is lit from half way.
void BdfReader::add_row(std::string_view digits) {
    PackedGlyph& glyph = *glyph_->packed;
    const std::size_t start = glyph.rows.size();
    if (std::ssize(glyph.rows) >= glyph.bytes_per_row() * glyph.box.height) {
        return;
    }
    row_bytes_ += glyph.bytes_per_row();
    if (row_bytes_ > largest_font_file) {
        throw InputError(fmt::format("{}: its glyphs take more than the limit of {} bytes",
                                     lines_.name(), largest_font_file));
    }
    glyph.rows.resize(start + glyph.bytes_per_row());
    for (int x = 0; x < glyph.box.width && x * bits_per_dot_ / 4 < std::ssize(digits); ++x) {
        const int bit = x * bits_per_dot_;
        if ((*hex_digit(digits[bit / 4]) & (8 >> bit % 4)) != 0) {
            glyph.rows[start + x / 8] |= static_cast<Byte>(0x80 >> x % 8);
        }
    }
}

void BdfReader::end_glyph() {
    if (!glyph_) {
        return;
    }
    if (!glyph_->packed) {
        if (glyph_->box && !glyph_->box->empty()) {
            throw damaged("the glyph has no BITMAP");
        }
        glyph_->box = Rect{};  // A space may leave out both.
        start_bitmap();
    }
    ++glyphs_seen_;
    const int code = glyph_->code;
    if (code >= 0 && code <= last_unicode && by_code_.emplace(code, glyphs_.size()).second) {
        glyphs_.push_back(std::move(*glyph_->packed));
    }
    glyph_.reset();
}

void BdfReader::check_complete() const {
    if (glyph_ || (!has_ended_ && glyphs_seen_ < glyphs_promised_)) {
        throw InputError(fmt::format("{}: damaged BDF font: it is cut short after {} glyphs",
                                     lines_.name(), glyphs_seen_),
                         "copy it again, or end it with the line ENDFONT to use what is there");
    }
    if (glyphs_.empty()) {
        throw InputError(fmt::format("{}: the BDF font has no glyph with a code", lines_.name()),
                         "give each glyph an ENCODING line with its character's number");
    }
}

LineExtent BdfReader::stated_line() const {
    const Rect box = font_box_.value_or(Rect{});
    const auto limited = [](int rows) {
        return std::clamp(rows, -largest_bdf_offset, largest_bdf_offset);
    };
    // Some files give the descent as a negative number.
    return {.ascent = limited(ascent_.value_or(-box.y)),
            .descent = limited(descent_ ? std::abs(*descent_) : box.bottom())};
}

/// The codes of a font that names no character set are taken for Unicode, as u8g2 takes them.
BitmapFont::Index BdfReader::index_by_character() const {
    if (registry_.empty() || is_unicode_set(registry_, encoding_)) {
        return by_code_;
    }
    std::vector<char32_t> codes;
    codes.reserve(by_code_.size());
    for (const auto& entry : by_code_) {
        codes.push_back(entry.first);
    }
    BitmapFont::Index index;
    for (const auto& [character, code] : map_legacy_codes(registry_, encoding_, codes)) {
        index[character] = by_code_.at(code);
    }
    if (index.empty()) {
        throw InputError(
            fmt::format("{}: its character set, {}-{}, is not known", lines_.name(), registry_,
                        encoding_),
            "to use its codes as Unicode, give it the line CHARSET_REGISTRY \"ISO10646\"");
    }
    return index;
}

int BdfReader::number(Words words, std::size_t position) const {
    const auto value = position < words.size() ? bdf_number(words[position]) : std::nullopt;
    if (!value) {
        throw damaged(fmt::format("{} lacks a number", words.front()));
    }
    return *value;
}

/// The file gives a width, a height, and the bottom left corner, counting upwards.
Rect BdfReader::box_of(Words words) const {
    const Rect given{number(words, 3), number(words, 4), number(words, 1), number(words, 2)};
    if (std::min(given.width, given.height) < 0 ||
        std::max({given.width, given.height, std::abs(given.x), std::abs(given.y)}) >
            largest_bdf_offset) {
        throw damaged(fmt::format("{} has a number out of range", words.front()));
    }
    return {given.x, -given.y - given.height, given.width, given.height};
}

InputError BdfReader::damaged(std::string_view cause) const {
    return InputError(
        fmt::format("{}:{}: damaged BDF font: {}", lines_.name(), lines_.number(), cause),
        "mend that line, or copy the file again");
}

}  // namespace

bool is_bdf(ByteSpan file) {
    constexpr std::size_t longest_preamble = 16384;  // Room for a licence in comments.
    const std::string start = TextDecoder(TextDecoder::unchecked)
                                  .feed(file.first(std::min(file.size(), longest_preamble)));
    for (const std::string_view line : split_lines(start)) {
        if (const std::string_view text = trim(line);
            !text.empty() && !text.starts_with("COMMENT")) {
            return text.starts_with("STARTFONT");
        }
    }
    return false;
}

BitmapFont read_bdf(ByteSpan file, const std::string& name) {
    return BdfReader(file, name).read();
}

}  // namespace vfd
