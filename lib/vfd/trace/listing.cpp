#include "vfd/trace/listing.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "vfd/base/utf8.h"
#include "vfd/protocol/encode.h"
#include "vfd/raster/sketch.h"
#include "vfd/trace/text_joiner.h"
#include "vfd/trace/trace_family.h"

namespace vfd {
namespace {

constexpr std::size_t comment_column = 30;
constexpr std::size_t bytes_on_a_line = 24;
constexpr std::size_t longest_inline_data = 8;
constexpr std::string_view indent = "    ";
constexpr std::string_view remedy_mark = "#    ";

/// At least four.
std::size_t digits_in_offset(std::uint64_t offset) {
    return static_cast<std::size_t>(std::bit_width(offset | 0xFFFF) + 3) / 4;
}

void put_hex_digits(std::span<char> digits, std::uint64_t value) {
    for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit, value >>= 4) {
        *digit = "0123456789ABCDEF"[value & 0x0F];
    }
}

bool spell_alike(const Modes& a, const Modes& b) {
    return a.font == b.font && a.code_table == b.code_table &&
           a.international_set == b.international_set && a.two_byte == b.two_byte &&
           a.two_byte_set == b.two_byte_set;
}

/// The glyphs of a define-characters command, side by side.
Bitmap glyph_strip(ByteSpan data) {
    Bytes columns;
    for (; !data.empty(); data = data.subspan(1 + data.front())) {
        append(columns, data.subspan(1, data.front()));
        columns.push_back(0);
    }
    return unpack(columns, {});
}

/// Whether a script's command would give exactly the item's bytes.
bool is_plainly_encoded(const Item& item) {
    if (item.fault != Fault::None) {
        return false;
    }
    if (item.wire.size() == item.plain.size()) {
        return true;
    }
    Bytes doubled;
    append_doubled(doubled, item.plain);
    return doubled == item.wire;
}

}  // namespace

Listing::Listing(const Model& model, const TraceHeading& heading, std::string& out)
    : model_(&model), out_(&out), speller_(model) {
    out += fmt::format(
        "# {}, read as {}{}\n", printable(heading.source), heading.format,
        heading.channel.empty() ? "" : fmt::format(", channel {}", printable(heading.channel)));
    if (heading.packets) {
        out += "# In packets: a command's offset counts packet data only.\n";
    }
    out += fmt::format("model {}{}\n", model.name,
                       heading.model_is_guessed
                           ? fmt::format("  # guessed from the bytes: {} family, size unknown",
                                         name_of(model.family))
                           : "");
}

void Listing::start_line() {
    line_start_ = out_->size();
    if (in_macro_) {
        *out_ += indent;
    }
}

void Listing::end_line(std::uint64_t offset, ByteSpan bytes) {
    std::string& out = *out_;
    const auto is_continuation = [](char byte) { return (byte & 0xC0) == 0x80; };
    const std::string_view line = std::string_view(out).substr(line_start_);
    const std::size_t width =
        line.size() - std::count_if(line.begin(), line.end(), is_continuation);
    const std::size_t padding = std::max(comment_column, width + 2) - width;
    const std::size_t digits = digits_in_offset(offset + macro_offset_);
    // Spaces for it all are appended at once, which is quicker than appending each part.
    const std::size_t mark = out.size() + padding;
    out.append(padding + 2 + digits + (bytes.empty() ? 0 : 2), ' ');
    out[mark] = '#';
    put_hex_digits({&out[mark + 2], digits}, offset + macro_offset_);
    append_hex(out, bytes);
    if (time_) {
        out += fmt::format("  at {:.6f} s", to_seconds(*std::exchange(time_, std::nullopt)));
    }
    out += '\n';
}

void Listing::item(const Item& item, const Modes& modes, const std::optional<Duration>& time) {
    if (item.wire.size() == 1 && !is_flagged(item) && !time && !in_macro_) {
        write_short_item(item, modes);
    } else {
        time_ = time;
        write_item(item, modes);
    }
}

/// A stream of text is mostly items of one byte, so their lines are spelled once and then copied.
void Listing::write_short_item(const Item& item, const Modes& modes) {
    const std::size_t digits = digits_in_offset(item.offset);
    if (digits != short_lines_digits_ || !spell_alike(modes, short_lines_modes_)) {
        for (const Byte byte : std::exchange(short_lines_known_, {})) {
            short_lines_[byte].clear();
        }
        short_lines_digits_ = digits;
        short_lines_modes_ = modes;
    }
    std::string& line = short_lines_[item.wire.front()];
    if (line.empty()) {
        write_item(item, modes);
        line = std::string_view(*out_).substr(line_start_);
        short_lines_known_.push_back(item.wire.front());
        return;
    }
    constexpr std::size_t after_offset = std::string_view("  0C\n").size();
    *out_ += line;
    put_hex_digits(std::span(*out_).last(digits + after_offset).first(digits), item.offset);
}

void Listing::write_item(const Item& item, const Modes& modes) {
    const Command& command = item.command;
    if (!is_plainly_encoded(item) || (in_macro_ && command.spec->payload == Payload::Commands)) {
        write_raw(item, modes);
    } else if (command.spec->payload == Payload::Commands) {
        write_macro(item);
    } else {
        start_line();
        append_head(*out_, command);
        if (command.spec->payload == Payload::Graphics ||
            command.spec->payload == Payload::Glyphs) {
            write_data(command.data, item, item.plain.size() - command.data.size());
            write_sketch(command, modes);
        } else {
            if (command.spec->payload != Payload::None) {
                *out_ += ' ';
                speller_.append_quoted(*out_, command.data, modes);
            }
            end_line(item.offset, item.wire);
        }
    }
    if (is_flagged(item)) {
        const Finding finding = finding_of(item);
        write_comment("# !! ", finding.message);
        write_comment(remedy_mark, finding.remedy);
    }
}

/// Ends a line that has a command's head. `header` of the item's bytes go in its comment.
void Listing::write_data(ByteSpan data, const Item& item, std::size_t header) {
    std::string& out = *out_;
    if (data.size() <= longest_inline_data) {
        out += ' ';
        append_hex(out, data);
        end_line(item.offset, header == 0 ? ByteSpan() : item.wire);
        return;
    }
    out += " {";
    end_line(item.offset, ByteSpan(item.plain).first(header));
    for (; !data.empty(); data = data.subspan(std::min(data.size(), bytes_on_a_line))) {
        start_line();
        out += indent;
        append_hex(out, data.first(std::min(data.size(), bytes_on_a_line)));
        out += '\n';
    }
    start_line();
    out += "}\n";
}

void Listing::write_sketch(const Command& command, const Modes& modes) {
    constexpr int widest_in_blocks = 64;
    const CommandSpec& spec = *command.spec;
    const Bitmap picture = spec.payload == Payload::Glyphs
                               ? glyph_strip(command.data)
                               : unpack(command.data, spec.packing({*model_, modes, command.args}));
    if (!picture.bounds().empty()) {
        append_sketch(
            *out_, picture,
            picture.width() > widest_in_blocks ? SketchStyle::Braille : SketchStyle::HalfBlocks,
            in_macro_ ? "    # │" : "# │", "│");
    }
}

void Listing::write_raw(const Item& item, const Modes& modes) {
    start_line();
    *out_ += "raw";
    write_data(item.wire, item, 0);
    if (item.runs) {
        start_line();
        *out_ += "#   which is: ";
        append_head(*out_, item.command);
        if (item.command.spec->payload == Payload::Characters) {
            *out_ += ' ';
            speller_.append_quoted(*out_, item.command.data, modes);
        }
        *out_ += '\n';
    }
}

void Listing::write_macro(const Item& item) {
    const Bytes& body = item.command.data;
    macro_bytes_ += body.size();
    const bool compiles_alike = trace_family(*model_).is_plain_macro(body, macro_bytes_, *model_);
    const std::size_t header = item.plain.size() - body.size();
    start_line();
    append_head(*out_, item.command);
    *out_ += compiles_alike ? " {" : " exact {";
    end_line(item.offset, ByteSpan(item.plain).first(header));

    in_macro_ = true;
    macro_offset_ = item.offset + header;
    trace_macro_body(*model_, body, *this);
    in_macro_ = false;
    macro_offset_ = 0;
    *out_ += "}\n";
}

void Listing::write_comment(std::string_view mark, std::string_view text) {
    start_line();
    *out_ += mark;
    *out_ += text;
    *out_ += '\n';
}

void Listing::remark(const Remark& remark, std::optional<Duration> time) {
    time_ = time;
    start_line();
    if (remark.is_problem() || remark.is_note()) {
        *out_ += remark.is_problem() ? "# !! " : "# note: ";
    } else {
        *out_ += remark.kind == Remark::Kind::Reply ? "# module: " : "# ";
    }
    *out_ += printable(remark.text);
    end_line(remark.offset, {});
    if (const std::string_view remedy = finding_of(remark).remedy; !remedy.empty()) {
        write_comment(remedy_mark, remedy);
    }
}

}  // namespace vfd
