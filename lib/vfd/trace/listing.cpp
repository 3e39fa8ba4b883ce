#include "vfd/trace/listing.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "vfd/base/utf8.h"
#include "vfd/trace/text_joiner.h"
#include "vfd/trace/trace_family.h"

namespace vfd {
namespace {

constexpr std::size_t comment_column = 30;
constexpr std::size_t bytes_on_a_line = 24;
constexpr std::size_t longest_inline_data = 8;
constexpr std::string_view indent = "    ";
constexpr std::string_view remedy_mark = "#    ";

constexpr std::size_t longest_offset = 16;

constexpr auto hex_pairs = [] {
    std::array<std::array<char, 2>, 256> pairs{};
    for (std::size_t byte = 0; byte < pairs.size(); ++byte) {
        pairs[byte] = {"0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 0x0F]};
    }
    return pairs;
}();

// Lines are put together through a pointer, as appending each part to a string takes twice as
// long. These give the end of what they wrote.

char* put_byte(char* out, Byte byte) {
    std::memcpy(out, hex_pairs[byte].data(), 2);
    return out + 2;
}

/// In at least four digits.
inline char* put_offset(char* out, std::uint64_t offset) {
    auto digits = static_cast<int>(std::bit_width(offset | 0xFFFF) + 3) / 4;
    if (digits % 2 != 0) {
        *out++ = hex_pairs[offset >> 4 * --digits & 0x0F][1];
    }
    for (; digits > 0; digits -= 2) {
        out = put_byte(out, static_cast<Byte>(offset >> 4 * (digits - 2)));
    }
    return out;
}

/// Each after a space.
char* put_bytes(char* out, ByteSpan bytes) {
    for (const Byte byte : bytes) {
        *out = ' ';
        out = put_byte(out + 1, byte);
    }
    return out;
}

bool spell_alike(const Modes& a, const Modes& b) {
    return a.font == b.font && a.code_table == b.code_table &&
           a.international_set == b.international_set && a.two_byte == b.two_byte &&
           a.two_byte_set == b.two_byte_set;
}

/// The columns of a define-characters command's glyphs, side by side.
Bytes glyph_strip(ByteSpan data) {
    Bytes columns;
    for (; !data.empty(); data = data.subspan(1 + data.front())) {
        append(columns, data.subspan(1, data.front()));
        columns.push_back(0);
    }
    return columns;
}

/// Whether a script's command would give exactly the item's bytes.
bool is_plainly_encoded(const Item& item) {
    // Doubling a 60H adds one byte, and any other escape two.
    const auto added = std::ssize(item.wire) - std::ssize(item.plain);
    return item.fault == Fault::None &&
           (added == 0 || added == std::ranges::count(item.plain, hex_prefix));
}

}  // namespace

Listing::Listing(const Model& model, const TraceHeading& heading, TextBuffer& out)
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
    is_ascii_line_ = true;
    if (in_macro_) {
        *out_ += indent;
    }
}

/// The spaces between the line so far and its comment.
std::size_t Listing::padding() const {
    const auto is_continuation = [](char byte) { return (byte & 0xC0) == 0x80; };
    const std::string_view line = out_->text().substr(line_start_);
    const std::size_t width =
        line.size() -
        (is_ascii_line_ ? 0 : std::count_if(line.begin(), line.end(), is_continuation));
    return std::max(comment_column, width + 2) - width;
}

void Listing::end_line(std::uint64_t offset, ByteSpan bytes) {
    const std::size_t spaces = padding();
    out_->append_up_to(comment_column + longest_offset + 3 * bytes.size() + 5, [&](char* out) {
        std::memset(out, ' ', comment_column + 2);
        out[spaces] = '#';
        out = put_offset(out + spaces + 2, offset + macro_offset_);
        if (!bytes.empty()) {
            *out = ' ';
            out = put_bytes(out + 1, bytes);
        }
        *out++ = '\n';
        return out;
    });
    if (time_) {
        out_->cut_to(out_->size() - 1);
        *out_ += fmt::format("  at {:.6f} s\n", to_seconds(*time_));
        time_.reset();
    }
}

void Listing::item(const Item& item, const Modes& modes, const std::optional<Duration>& time) {
    if (item.wire.size() != 1 || is_flagged(item) || time || in_macro_) {
        time_ = time;
        write_item(item, modes);
        return;
    }
    use_short_lines_for(modes);
    if (short_lines_[item.wire.front()].size == 0) {
        learn_short_line(item, modes);
    }
    write_short_lines(item.offset, item.wire);
}

void Listing::short_items(const ShortItems& items, const Modes& modes) {
    use_short_lines_for(modes);
    for (std::size_t index = 0; index < items.bytes.size(); ++index) {
        if (short_lines_[items.bytes[index]].size == 0) {
            Item item;
            items.fill(item, index);
            learn_short_line(item, modes);
        }
    }
    write_short_lines(items.offset, items.bytes);
}

void Listing::use_short_lines_for(const Modes& modes) {
    if (!spell_alike(modes, short_lines_modes_)) {
        for (ShortLine& line : short_lines_) {
            line.size = 0;
        }
        short_lines_modes_ = modes;
    }
}

void Listing::learn_short_line(const Item& item, const Modes& modes) {
    write_item(item, modes);
    ShortLine& line = short_lines_[item.wire.front()];
    line.size = static_cast<std::uint8_t>(out_->text().rfind("# ") + 2 - line_start_);
    out_->text().copy(line.text.data(), line.text.size(), line_start_);
    out_->cut_to(line_start_);
}

void Listing::write_short_lines(std::uint64_t offset, ByteSpan bytes) {
    constexpr std::size_t longest_line = sizeof(ShortLine) + longest_offset + 5;
    out_->append_up_to(longest_line * bytes.size(), [&](char* out) {
        for (const Byte byte : bytes) {
            const ShortLine& line = short_lines_[byte];
            std::memcpy(out, &line, sizeof line);
            out = put_offset(out + line.size, offset++);
            *out = ' ';
            out = put_bytes(out + 1, {&byte, 1});
            *out++ = '\n';
        }
        return out;
    });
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
        if (is_binary(command.spec->payload)) {
            write_data(command.data, item, item.plain.size() - command.data.size());
            write_sketch(command, modes);
        } else {
            if (command.spec->payload != Payload::None) {
                *out_ += ' ';
                speller_.append_quoted(*out_, command.data, modes);
                is_ascii_line_ = false;
            }
            end_line(item.offset, item.wire);
        }
    }
    if (is_flagged(item)) {
        const Finding finding = findings_.of(item, macro_offset_);
        write_comment("# !! ", finding.message);
        write_comment(remedy_mark, finding.remedy);
    }
}

/// Ends a line that has a command's head. `header` of the item's bytes go in its comment.
void Listing::write_data(ByteSpan data, const Item& item, std::size_t header) {
    if (data.size() <= longest_inline_data) {
        out_->append_up_to(3 * data.size(), [&](char* out) { return put_bytes(out, data); });
        end_line(item.offset, header == 0 ? ByteSpan() : item.wire);
        return;
    }
    *out_ += " {";
    end_line(item.offset, ByteSpan(item.plain).first(header));
    const std::size_t margin = in_macro_ ? indent.size() : 0;
    out_->append_up_to(4 * data.size() + 4 * indent.size(), [&](char* out) {
        while (!data.empty()) {
            const ByteSpan line = data.first(std::min(data.size(), bytes_on_a_line));
            std::memset(out, ' ', 2 * indent.size());
            out = put_bytes(out + margin + indent.size() - 1, line);
            *out++ = '\n';
            data = data.subspan(line.size());
        }
        out = std::fill_n(out, margin, ' ');
        *out++ = '}';
        *out++ = '\n';
        return out;
    });
}

void Listing::write_sketch(const Command& command, const Modes& modes) {
    constexpr int widest_in_blocks = 64;
    if (command.spec->payload == Payload::Glyphs) {
        sketch_.assign(glyph_strip(command.data), {});
    } else if (command.spec->packing != nullptr) {
        sketch_.assign(command.data, command.spec->packing({*model_, modes, command.args}));
    } else {
        return;
    }
    sketch_.append_to(
        *out_,
        sketch_.size().width > widest_in_blocks ? SketchStyle::Braille : SketchStyle::HalfBlocks,
        std::string_view("    # │").substr(in_macro_ ? 0 : indent.size()), "│");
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
    macro_offset_ = payload_offset(item);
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
    findings_.note(remark);
    time_ = time;
    start_line();
    if (remark.is_problem() || remark.is_note()) {
        *out_ += remark.is_problem() ? "# !! " : "# note: ";
    } else {
        *out_ += remark.kind == Remark::Kind::Reply ? "# module: " : "# ";
    }
    *out_ += printable(remark.text);
    is_ascii_line_ = false;
    end_line(remark.offset, {});
    if (const std::string_view remedy = finding_of(remark).remedy; !remedy.empty()) {
        write_comment(remedy_mark, remedy);
    }
}

}  // namespace vfd
